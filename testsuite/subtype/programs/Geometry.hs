{-# LANGUAGE Subtyping #-}
-- Instances of Haskell's classes for the program's own types.
import Data.Bits
import Data.List
import Data.Word

data Vector = Vector Double Double deriving (Eq, Show)

instance Num Vector where
  Vector a b + Vector c d = Vector (a + c) (b + d)
  Vector a b * Vector c d = Vector (a * c) (b * d)
  negate (Vector a b) = Vector (-a) (-b)
  abs = undefined
  signum = undefined
  fromInteger n = Vector n n

data Shape = Circle Double | Polygon Int Double

instance Show Shape where
  show (Circle r) = "circle " ++ show r
  show (Polygon n side) = unwords [show n, "sides of", show side]

class Measured a where
  area :: a -> Double

instance Measured Shape where
  area (Circle r) = pi * r ^ 2
  area (Polygon n side) = n * side * side / (4 * tan (pi / n))

instance Measured a => Measured [a] where
  area = sum . map area

data Tree a = Leaf | Node (Tree a) a (Tree a)

instance Foldable Tree where
  foldr _ end Leaf = end
  foldr f end (Node left x right) = foldr f (f x (foldr f end right)) left

grow x Leaf = Node Leaf x Leaf
grow x tree@(Node left y right)
  | x < y = Node (grow x left) y right
  | x > y = Node left y (grow x right)
  | otherwise = tree

data Day = Mon | Tue | Wed deriving (Show, Eq, Ord, Enum, Bounded)

checksum :: [Word8] -> Word8
checksum = foldl' (\total byte -> total * 31 + byte) 7

mix :: Word64 -> Word64
mix x = (x `xor` (x `shiftR` 33)) * 0xff51afd7ed558ccd

main = do
  print (2 * Vector 1 0.5 - 1, sum [Vector 1 2, Vector 3 4])
  let shapes = sortOn area [Circle 1, Polygon 4 1]
  print (shapes, round (100 * area shapes))
  print (foldr (:) [] (foldr grow Leaf "banana"), maximum (foldr grow Leaf [1, 2.5]))
  print ([minBound .. maxBound :: Day], succ Mon, ['a' .. 'e'], [10, 8 .. 1])
  print (checksum [200, 100, 50], checksum [1] / 4, mix 12345)

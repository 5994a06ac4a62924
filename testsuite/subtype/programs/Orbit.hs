{-# LANGUAGE Subtyping #-}
-- A simulation whose constants and helpers have no signatures, and a type of integers of its own.
import Data.Int
import Text.Printf
import Text.Read (readMaybe)

data Body = Body { position, velocity :: (Double, Double) }

gravity = 1
step = 0.01

norm (x, y) = sqrt (x ^ 2 + y ^ 2)
scale k (x, y) = (k * x, k * y)
add (a, b) (c, d) = (a + c, b + d)

advance body = body { position = position body `add` scale step faster, velocity = faster }
  where
    r = norm (position body)
    faster = velocity body `add` scale (-gravity * step / r ** 3) (position body)

energy body = norm (velocity body) ^ 2 / 2 - gravity / norm (position body)

clock seconds = printf "%02d:%02d" (seconds `div` 60) (seconds `mod` 60) :: String

newtype Seven = Seven Int deriving (Eq, Ord, Show)

instance Num Seven where
  Seven a + Seven b = Seven ((a + b) `mod` 7)
  Seven a * Seven b = Seven (a * b `mod` 7)
  negate (Seven a) = Seven (7 - a)
  abs = id
  signum _ = 1
  fromInteger n = Seven (n `mod` 7)

instance Real Seven where
  toRational (Seven a) = toRational a

main = do
  let path = iterate advance (Body (1, 0) (0, 1))
  sequence_ [printf "%3d %6.3f %6.3f\n" i (fst (position b)) (energy b) | i <- [0, 100, 200], let b = path !! i]
  putStrLn (clock (round (2 * pi / step)))
  print (Seven 3 ^ 5 + length "ab", toRational (Seven 4), (127 :: Int8) + 1, (maxBound :: Int64) + 1)
  print (fmap (/ 2) (readMaybe "7" :: Maybe Int), zipWith (/) [1 ..] [2, 4], minimum [3, -1, 2.5])

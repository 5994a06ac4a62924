-- Data constructors are tags, and the library's types are inferred from its bodies.
module Haskell where

import Data.List

data Shape = Circle Int | Rect Int Int | Dot deriving (Eq, Show)
data Person = Person { name :: String, age :: Int }

-- expect structural area :: (Circle(Int) + Rect(Int, Int)) -> Int
area :: Shape -> Int
area (Circle r) = 3 * r * r
area (Rect w h) = w * h

-- expect structural areas accepted
areas = map area [Circle 1, Rect 2 3]
-- expect structural dot mentions Dot
dot = area Dot

-- expect structural first accepted
-- expect structural first = 1
first = head [1, 2]
-- expect structural none blames []
none = head []
-- expect structural initial accepted
initial = head "abc"

-- expect structural columns accepted
columns = map head (transpose [[1, 2], [3, 4]])

-- expect structural mixed accepted
mixed = length [1, 'a', "b"]

-- A signature breaks no cycle and hides no body.
-- expect structural early rejected
early = late Nothing
late :: Maybe Int -> Int
late (Just n) = if n == 0 then 0 else later n
later :: Int -> Int
later n = late (Just (n - 1))

-- expect structural local rejected
local = go []
  where
    go :: [Int] -> Int
    go xs = inner xs
    inner :: [Int] -> Int
    inner (x : _) = x

-- expect structural guards accepted
guards m | Just n <- m, n > 0 = n
         | otherwise = 0
-- expect structural greeting accepted
greeting = answer "yes" + answer (reverse "on")
  where answer "yes" = 1
        answer "no" = 0

-- expect structural older accepted
older = age (Person { name = "A", age = 1 }) + 1
-- expect structural small accepted
(small, large) = (1, "two")
-- expect structural main accepted
main = do
  line <- getLine
  putStrLn (unwords [reverse w | w <- words line])

class Sized a where
  size :: a -> Int

-- expect structural sized unsupported
sized x = size x
-- expect structural constrained unsupported
constrained :: Sized a => a -> a
constrained x = x
-- expect structural shown unsupported
shown = show 1
-- expect structural same unsupported
same :: Eq a => a -> a -> Bool
same x y = x == y

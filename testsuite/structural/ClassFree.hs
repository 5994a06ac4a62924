-- The report's rules on Haskell: data constructors are tags, and the library's types come from its bodies.
module ClassFree where

import Data.List

data Shape = Circle Int | Rect Int Int | Dot deriving (Eq, Show)
data Person = Person { name :: String, age :: Int }

-- expect structural:overloading=false area :: (Circle(Int) + Rect(Int, Int)) -> Int
area :: Shape -> Int
area (Circle r) = 3 * r * r
area (Rect w h) = w * h

-- expect structural:overloading=false areas accepted
areas = map area [Circle 1, Rect 2 3]
-- expect structural:overloading=false dot mentions Dot
dot = area Dot

-- expect structural:overloading=false first accepted
-- expect structural:overloading=false first = 1
first = head [1, 2]
-- expect structural:overloading=false none blames []
none = head []
-- expect structural:overloading=false initial accepted
initial = head "abc"

-- expect structural:overloading=false columns accepted
columns = map head (transpose [[1, 2], [3, 4]])

-- expect structural:overloading=false mixed accepted
mixed = length [1, 'a', "b"]

-- A signature breaks no cycle and hides no body.
-- expect structural:overloading=false early rejected
early = late Nothing
late :: Maybe Int -> Int
late (Just n) = if n == 0 then 0 else later n
later :: Int -> Int
later n = late (Just (n - 1))

-- expect structural:overloading=false local rejected
local = go []
  where
    go :: [Int] -> Int
    go xs = inner xs
    inner :: [Int] -> Int
    inner (x : _) = x

-- expect structural:overloading=false guards accepted
guards m | Just n <- m, n > 0 = n
         | otherwise = 0
-- expect structural:overloading=false greeting accepted
greeting = answer "yes" + answer (reverse "on")
  where answer "yes" = 1
        answer "no" = 0

-- expect structural:overloading=false older accepted
older = age (Person { name = "A", age = 1 }) + 1
-- expect structural:overloading=false small accepted
(small, large) = (1, "two")
-- expect structural:overloading=false main accepted
main = do
  line <- getLine
  putStrLn (unwords [reverse w | w <- words line])

class Sized a where
  size :: a -> Int

-- expect structural:overloading=false sized unsupported
sized x = size x
-- expect structural:overloading=false constrained unsupported
constrained :: Sized a => a -> a
constrained x = x
-- expect structural:overloading=false shown unsupported
shown = show 1
-- expect structural:overloading=false same unsupported
same :: Eq a => a -> a -> Bool
same x y = x == y

data Ticket = Single { fare :: Int } | Pass

-- expect structural:overloading=false paid = 2
paid = fare (Single 2)
-- expect structural:overloading=false unpaid mentions Pass
unpaid = fare Pass

-- A lazy pattern chooses its clause whatever the value is.
-- expect structural:overloading=false eager rejected
eager = lazily Nothing
  where lazily ~(Just n) = n
        lazily Nothing = 0

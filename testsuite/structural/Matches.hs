-- May a pattern match fail?
module Matches where

import Data.List
import qualified Data.Map as Map
import Data.Maybe

data Shape = Circle Int | Rect Int Int | Dot deriving (Eq, Show)
data Ticket = Single { fare :: Int } | Pass
newtype Wrapped = Wrapped Int

-- A function with a missing case is accepted. Its type says what it takes.
-- expect structural area :: (Circle(Num) + Rect(Num, Num)) -> Num
area :: Shape -> Int
area (Circle r) = 3 * r * r
area (Rect w h) = w * h

-- expect structural areas = [3,6]
areas = map area [Circle 1, Rect 2 3]
-- expect structural dot blames Dot
dot = sum (fmap area [Circle 1, Dot])

-- expect structural paid = 2
paid = fare (Single 2)
-- expect structural unpaid mentions Pass
unpaid = fare Pass
-- expect structural updated mentions Pass
updated = (id Pass) { fare = 1 }

-- The library's partial functions.
-- expect structural none blames []
none = head []
-- expect structural doubled = 2
doubled = head (map (* 2) [1, 2])
-- expect structural largest rejected
largest = maximum (filter even [1, 3])
-- expect structural found mentions Nothing
found = fromJust (lookup 1 [(2, 3)])
-- expect structural columns accepted
columns = map head (transpose [[1, 2], [3, 4]])

-- Tests refine, also for what a `where` defines.
-- expect structural firstOr accepted
firstOr n xs | null xs = n
             | otherwise = x
  where x = head xs
-- expect structural firsts = [0,1]
firsts = [firstOr 0 [], firstOr 0 [1]]
-- expect structural tested = 0
tested = let m = lookup 1 [(2, 3)] in if isJust m && fromJust m > 0 then 1 else 0
-- expect structural counted = 0
counted = let xs = filter even [1] in if length xs > 0 then last xs else 0
-- expect structural miscounted rejected
miscounted = let xs = filter even [1] in if length xs < 2 then last xs else 0
-- expect structural again = 0
again = let xs = filter even [1] in case xs of { [] -> 0; _ -> head xs }

-- `otherwise` cannot fail, so the second clause gets no `[]`.
-- expect structural signs = 0
signs = go (filter even [1])
  where go [] | null "a" = 1
              | otherwise = 0
        go xs = head xs

-- A pattern guard that fails last is a match that fails.
-- expect structural guarded mentions Nothing
guarded = go Nothing where go m | Just n <- m = n + 1

-- Patterns that do not look at their value.
-- expect structural lazy rejected
lazy = go Nothing where { go ~(Just n) = n + 1; go Nothing = 0 }
-- expect structural unwrapped rejected
unwrapped = case undefined of Wrapped _ -> head []
-- expect structural unused = 1
unused = let Just n = Nothing in 1

-- What needs a class, or has no body, is any value of its type.
-- expect structural isComma accepted
isComma c = c == ','
-- expect structural main accepted
main = getLine >>= print . length . words
-- expect structural initial mentions []
initial = fmap head getLine
-- expect structural looked mentions Nothing
looked = fromJust (Map.lookup 1 (Map.singleton 1 'a'))
-- expect structural shown accepted
shown :: (Eq a, Show a) => a -> String
shown x = if x == x then show x else ""

-- `error` is the program's own decision, and so is what it leaves to guards and literals.
-- expect structural refusing accepted
refusing = go Nothing where { go (Just n) = n; go Nothing = error "no" }
-- expect structural greeting = 1
greeting = answer "yes" + answer (reverse "on")
  where answer "yes" = 1
        answer "no" = 0

-- Without a Haskell type, a binding is judged by its shapes, unless it needs a class.
-- expect structural mixed accepted
mixed = length [1, 'a', "b"]
-- expect structural added rejected
added = 1 + 'a'
-- expect structural negated rejected
negated = not 'a'
-- expect structural compared rejected
compared = 'a' == True

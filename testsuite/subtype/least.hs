{-# LANGUAGE Subtyping #-}
-- A method is called at the least type that has an instance. These coercions forget something, so any
-- needless one would show.
import Control.Applicative
import Data.List (nub, sort)
import qualified Data.Map as Map

data Month = Month Nat deriving (Eq, Ord, Show)
data Date = Date Nat Nat deriving (Eq, Ord, Show)
data Holiday = Holiday Nat

instance Date <= Month where coerce (Date _ month) = Month month
instance Holiday <= Month where coerce (Holiday month) = Month month

first = Date 1 5
second = Date 2 5

-- expect subtype isFirst :: (Date <= a, a <= Month) => a -> Bool
isFirst date = date == first

twice f x = f (f x)
same x y z = (x == y, [x, y, z])

-- expect subtype|subtype:algorithm=naive compared = [False,False,False,False,False,True,True]
compared =
  [ first == second, isFirst second, (== first) second, [] ++ [first] == [second]
  , fst (same first second (Month 5)), first == Month 5, isFirst (Month 5) ]

-- expect subtype|subtype:algorithm=naive library = (2,[Date 1 5,Date 2 5],Nothing,"(Date 1 5,[2])",2)
library =
  ( length (nub [first, second]), sort [second, first], lookup second [(first, ())]
  , show (first, [2]), Map.size (Map.fromList [(first, 'a'), (second, 'b')]) )

-- `Holiday` has no instances of its own, and so uses those above it.
-- expect subtype|subtype:algorithm=naive borrowed = (True,"[Month 12]")
borrowed = (Holiday 12 == Holiday 12, show [Holiday 12])

entity Pet = Dog | Fish | Bird

class Loud a where noise :: a -> Text

instance Loud Dog where noise _ = "woof"
instance Loud Bird where noise _ = "tweet"

class Named a where name :: a -> Text

instance Named Pet where name _ = "a pet"
instance Named Dog where name _ = "a dog"

greet pet = name pet & "says" & noise pet

-- expect subtype|subtype:algorithm=naive pets = ["a dog says woof","a pet","a pet"]
pets = [greet (newDog 1), name (newFish 1), name (newDog 1 :: Pet)]

-- expect subtype|subtype:algorithm=naive silent mentions `Loud Fish`
silent = noise (newFish 1)

-- expect subtype|subtype:algorithm=naive chorus reports C0001
chorus = map noise [newDog 1, newBird 1]

-- Whole numbers stay exact, wherever their results go.
huge = 10 ^ 20

-- expect subtype gain :: Real -> Real -> Real
gain x rate = (x + 1 - x) * rate / 1

-- expect subtype exceeds :: Real -> Bool
exceeds x = x + 1 > x

-- expect subtype|subtype:algorithm=naive exact = (0.5,True,"100000000000000000001",-100000000000000000001,14285714285714285714)
exact = (gain huge 0.5, exceeds huge, showNumber (huge + 1), -100000000000000000000 - 1, div huge 7)

-- A method that makes a value from nothing takes the type that is asked for.
-- expect subtype|subtype:algorithm=naive made = (1.5,[1,2],Just 1)
made = (read "1.5" :: Real, pure 1 <|> pure 2 :: [Nat], Just 1 <|> Just 2)

-- expect subtype smaller :: (Nat <= a, a <= Real) => a -> a -> (a, a)
smaller x y = if x < y then (x, y) else (y, x)

-- expect subtype middle :: (Nat <= a, a <= Real) => a -> a -> a -> a
middle x y z
  | x <= y && y <= z = y
  | y <= x && x <= z = x
  | otherwise = z

-- expect subtype squares :: (Nat <= a, a <= Real) => a -> a -> a
squares x y = x * x + y * y

-- expect subtype biggest :: Ord a => a -> a -> a -> a
biggest x y z = max x (max y z)

-- `<` is for other types too, where a binding says so.
-- expect subtype isLower :: Char -> Bool
isLower c = c >= 'a' && c <= 'z'

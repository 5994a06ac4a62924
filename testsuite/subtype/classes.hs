{-# LANGUAGE Subtyping, FlexibleInstances, UndecidableInstances #-}
-- Classes are colours with dictionaries.
import Subtyping hiding (Atom)

class Describe a where
  describe :: a -> Text
  twice :: a -> Text
  twice x = describe x & describe x

class Describe a => Zero a where
  zero :: a

instance Describe Nat where describe = showNumber
instance Describe Int where describe = showNumber
instance Describe Real where describe = showNumber
instance Describe Char where describe _ = "a letter"
instance Describe a => Describe (Maybe a) where describe x = describe ([] ++ x)
instance Describe a => Describe [a] where
  describe [] = "."
  describe (x : xs) = describe x <> describe xs

instance Zero Nat where zero = 0
instance Zero Int where zero = 0
instance Zero Real where zero = 0

class Container f where
  empty :: f a
  insert :: a -> f a -> f a

data Stack a = Bottom | On a (Stack a)

instance Container Stack where
  empty = Bottom
  insert = On

instance Container (Either Text) where
  empty = Left "empty"
  insert x _ = Right x

-- A bound in an instance's context.
class Weight a where weight :: a -> Real
instance (a <= Real) => Weight (Stack a) where
  weight Bottom = 0
  weight (On x rest) = x + weight rest

-- expect subtype labelled :: Zero a => a -> (Text, [a])
labelled x = (describe x, [x, zero])

-- The colour follows from the bounds, and is not printed.
-- expect subtype doubled :: (Nat <= a, a <= Real) => a -> (a, Text)
doubled x = (x + x, describe x)

-- A variable that is only in a method's result is as low as it can be.
-- expect subtype least :: Nat
least = zero + 1

-- expect subtype options :: (Maybe <= f, f <= [], Describe a) => f a -> ([f a], Text)
options x = ([x, Nothing], describe x)

stated :: (f <= [], Describe a) => f a -> Text
stated x = twice x

-- expect subtype pair :: Container f => a -> a -> f a
pair x y = insert x (insert y empty)

-- expect subtype|subtype:algorithm=naive uses = (("2",[2,0]),(1.0,"0.5"),([Just 1,Nothing],"1."),"12. 12.",On 1.0 (On 2.5 Bottom),Right 1,3.5)
uses =
  ( labelled 2, doubled 0.5, options (Just 1), stated [1, 2], pair 1 2.5 :: Stack Real
  , pair 1 2 :: Either Text Nat, weight (On 1 (On 2.5 Bottom)) )

-- Some type of the colour is chosen.
-- expect subtype|subtype:algorithm=naive anyEmpty = "."
anyEmpty = describe []

-- expect subtype|subtype:algorithm=naive noInstance reports C0001
noInstance = describe [True]

-- expect subtype|subtype:algorithm=naive outOfBounds rejected
outOfBounds = weight (On 'x' Bottom)

-- expect subtype|subtype:algorithm=naive nothingIsBoth reports C0406
nothingIsBoth x = (describe x, weight x)

-- expect subtype|subtype:algorithm=naive notInRange reports T0403
notInRange :: (a <= Int, Weight a) => a -> a
notInRange x = x

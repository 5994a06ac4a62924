{-# LANGUAGE Subtyping, NoImplicitPrelude #-}
-- The Prelude of the pragma `Subtyping`, after Dekker's thesis on subtype inference. Here are its
-- edges, its bounded functions, and the functions on lists that differ from Haskell's.
module Subtyping
  ( module Tylab.SubtypedBase
  , plus, mult, (.), head, take, length, concat, sum, product
  ) where

import qualified Tylab.Base as Haskell
import qualified Tylab.List as Haskell
import Tylab.Prim (primIntToDouble)
import Tylab.Subtyped
import Tylab.SubtypedBase

infixr 9 .

instance Nat <= Int where coerce = natToInt
instance Int <= Real where coerce = primIntToDouble
instance Real <= Atom where coerce = realToAtom
instance Bool <= Atom where coerce = Truth

-- The way through `Real` would round large numbers.
instance Int <= Atom where coerce = intToAtom

instance Maybe <= [] where
  coerce Nothing = []
  coerce (Just x) = [x]

instance Constant <= (->) where coerce = applyConstant
instance Injective <= Table where coerce = forgetInjectivity
instance Table <= (->) where coerce = applyTable

plus, mult :: (Nat <= a, a <= Int, Arithmetic a) => a -> a -> a
plus = added
mult = multiplied

(.) :: (Table <= f, f <= (->)) => (b -> c) -> f a b -> f a c
(.) = composed

head :: [a] -> Maybe a
head [] = Nothing
head (x : _) = Just x

take :: Nat -> [a] -> [a]
take count xs = Haskell.take count xs

length :: [a] -> Nat
length xs = intToNat (Haskell.length xs)

concat :: [[a]] -> [a]
concat = Haskell.concat

sum, product :: Arithmetic a => [a] -> a
sum = Haskell.foldl' added (fromNatural 0)
product = Haskell.foldl' multiplied (fromNatural 1)

-- What `[start .. end]` stands for. The end does not widen the elements, so `[1 .. n - 1]` has naturals.
countUpTo :: (Countable a, Countable b, a <= b) => a -> b -> [a]
countUpTo start end = zipWith const (countFrom start) (countFromTo start end)

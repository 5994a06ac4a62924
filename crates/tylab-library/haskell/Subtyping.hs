{-# LANGUAGE Subtyping, NoImplicitPrelude #-}
-- The Prelude of the pragma `Subtyping`, after Dekker's thesis on subtype inference. Here are its
-- edges and bounded functions; its types are in `Tylab.Subtyped`.
module Subtyping
  ( Nat, Int, Real, Atom, Bool (..), Char, Text, Maybe (..), Either (..), Set
  , Constant, Table, Injective, Eq (..), Tuple, Analogous
  , fst, snd, either, maybe, lchoose, fix, cond, id, ($), undefined, error
  , plus, mult, div, mod, neg, dec, ls, (+), (*), (-), negate, (/), pi, round, truncate
  , (<), (<=), (>), (>=), showNumber, (&&), (||), not, otherwise, (&), (<>)
  , inverse, (.), injcomp, tabulate, table, injective, rows, keys
  , toSet, elements, member, setEq
  , head, length, take, (++), map, filter, concat, reverse
  ) where

import Tylab.Base (Eq (..), id, map, not, otherwise, reverse, ($), (&&), (||))
import Tylab.List (filter)
import Tylab.Prim (Bool (..), Char, Either (..), Maybe (..), undefined, (++))
import Tylab.Subtyped

infixr 9 .
infixl 7 *, /, `div`, `mod`
infixl 6 +, -
infix 4 <, <=, >, >=

instance Nat <= Int where coerce = natToInt
instance Int <= Real where coerce = intToReal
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

plus, mult, div, mod :: (Nat <= a, a <= Int) => a -> a -> a
plus = added
mult = multiplied
div = divided
mod = remainder

(+), (*) :: (Nat <= a, a <= Real) => a -> a -> a
(+) = added
(*) = multiplied

(-) :: (Int <= a, a <= Real) => a -> a -> a
(-) = subtracted

negate :: (Int <= a, a <= Real) => a -> a
negate = negated

(/) :: Real -> Real -> Real
(/) = quotient

(<), (<=), (>), (>=) :: Real -> Real -> Bool
(<) = less
(<=) = atMost
x > y = less y x
x >= y = atMost y x

(.) :: (Table <= f, f <= (->)) => (b -> c) -> f a b -> f a c
(.) = composed

-- What enumerations and `do` stand for

enumFrom :: (Nat <= a, a <= Int) => a -> [a]
enumFrom n = n : enumFrom (plus n 1)

enumFromTo :: (Nat <= a, a <= Int) => a -> Int -> [a]
enumFromTo n end = if ls end n then [] else n : enumFromTo (plus n 1) end

enumFromThen :: Int -> Int -> [Int]
enumFromThen m n = m : enumFromThen n (n + n - m)

enumFromThenTo :: Int -> Int -> Int -> [Int]
enumFromThenTo m n end
  | if ls n m then ls m end else ls end m = []
  | otherwise = m : enumFromThenTo n (n + n - m) end

(>>=) :: (Maybe <= f, f <= []) => f a -> (a -> f b) -> f b
(>>=) = chained

(>>) :: (Maybe <= f, f <= []) => f a -> f b -> f b
first >> rest = chained first (\_ -> rest)

fail :: Text -> Maybe a
fail _ = Nothing

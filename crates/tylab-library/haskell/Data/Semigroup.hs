-- Semigroups, and wrappers that choose one for a type.
module Data.Semigroup
  ( module Data.Semigroup, Semigroup (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Data.Monoid hiding (First (..), Last (..))
import Tylab.Base

newtype Min a = Min { getMin :: a }
  deriving (Eq, Ord, Bounded, Show, Read)

instance Ord a => Semigroup (Min a) where
  (<>) = min

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Functor Min where
  fmap f (Min x) = Min (f x)

instance Num a => Num (Min a) where
  Min x + Min y = Min (x + y)
  Min x - Min y = Min (x - y)
  Min x * Min y = Min (x * y)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Min . fromInteger

newtype Max a = Max { getMax :: a }
  deriving (Eq, Ord, Bounded, Show, Read)

instance Ord a => Semigroup (Max a) where
  (<>) = max

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Functor Max where
  fmap f (Max x) = Max (f x)

instance Num a => Num (Max a) where
  Max x + Max y = Max (x + y)
  Max x - Max y = Max (x - y)
  Max x * Max y = Max (x * y)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Max . fromInteger

newtype First a = First { getFirst :: a }
  deriving (Eq, Ord, Bounded, Show, Read)

instance Semigroup (First a) where
  x <> _ = x

newtype Last a = Last { getLast :: a }
  deriving (Eq, Ord, Bounded, Show, Read)

instance Semigroup (Last a) where
  _ <> y = y

-- Compared by its first field alone.
data Arg a b = Arg a b
  deriving (Show, Read)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  max x y = if x >= y then x else y

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = if n == 0 then mempty else stimes n x

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x
  | n < 0 = error "stimesMonoid: negative multiplier"
  | n == 0 = mempty
  | even n = stimesMonoid (n `quot` 2) (x <> x)
  | otherwise = x <> stimesMonoid (n - 1) x

cycle1 :: Semigroup m => m -> m
cycle1 x = let ring = x <> ring in ring

{-# LANGUAGE DeriveTraversable, DerivingVia, GeneralizedNewtypeDeriving #-}
-- Semigroups, and wrappers that choose one for a type.
module Data.Semigroup
  ( module Data.Semigroup, Semigroup (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Control.Monad.Fix
import Data.Bifunctor
import Data.Functor.Identity
import Data.Monoid hiding (First (..), Last (..))
import Tylab.Alternative
import Tylab.Base

newtype Min a = Min { getMin :: a }
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Ord a => Semigroup (Min a) where
  (<>) = min
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

newtype Max a = Max { getMax :: a }
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Ord a => Semigroup (Max a) where
  (<>) = max
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

newtype First a = First { getFirst :: a }
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Enum
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup (First a) where
  x <> _ = x

newtype Last a = Last { getLast :: a }
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Enum
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup (Last a) where
  _ <> y = y

newtype WrappedMonoid m = WrapMonoid { unwrapMonoid :: m }
  deriving stock (Eq, Ord, Bounded, Show, Read)
  deriving newtype Enum

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

newtype Option a = Option { getOption :: Maybe a }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus, MonadFix)

option :: b -> (a -> b) -> Option a -> b
option none f = maybe none f . getOption

-- Compared by its first field alone.
data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Bifunctor Arg where
  bimap f g (Arg x y) = Arg (f x) (g y)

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

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x = if n > 0 then x else error "stimesIdempotent: positive multiplier expected"

stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x
  | n < 0 = error "stimesIdempotentMonoid: negative multiplier"
  | otherwise = if n == 0 then mempty else x

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

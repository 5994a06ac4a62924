{-# LANGUAGE DeriveTraversable, DerivingStrategies, GeneralizedNewtypeDeriving #-}
-- The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Tylab.Base
import Tylab.Bits

newtype Identity a = Identity { runIdentity :: a }
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Identity a) where
  showsPrec d (Identity x) = showApplied d "Identity" x

instance Read a => Read (Identity a) where
  readsPrec d = readApplied d "Identity" Identity

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= k = k x

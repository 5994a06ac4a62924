{-# LANGUAGE DeriveTraversable, DerivingStrategies, GeneralizedNewtypeDeriving, PolyKinds #-}
-- The functor that ignores its parameter.
module Data.Functor.Const (Const (..)) where

import Tylab.Base
import Tylab.Bits

newtype Const a b = Const { getConst :: a }
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec d (Const x) = showApplied d "Const" x

instance Read a => Read (Const a b) where
  readsPrec d = readApplied d "Const" Const

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)

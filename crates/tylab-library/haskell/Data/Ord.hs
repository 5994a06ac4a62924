{-# LANGUAGE DeriveTraversable, DerivingVia, GeneralizedNewtypeDeriving #-}
-- Orderings.
module Data.Ord (Ord (..), Ordering (..), Down (..), comparing) where

import Control.Monad.Fix
import Data.Functor.Identity
import Tylab.Base
import Tylab.Bits

newtype Down a = Down { getDown :: a }
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ix, Semigroup, Monoid, Bits, FiniteBits)
  deriving newtype (Num, Real, Fractional, Floating, RealFrac, RealFloat)
  deriving (Applicative, Monad, MonadFix) via Identity

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec d (Down x) = showApplied d "Down" x

instance Read a => Read (Down a) where
  readsPrec d = readApplied d "Down" Down

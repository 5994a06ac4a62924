-- The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Tylab.Base

newtype Identity a = Identity { runIdentity :: a }
  deriving (Eq, Ord, Bounded)

instance Show a => Show (Identity a) where
  showsPrec d (Identity x) = showApplied d "Identity" x

instance Read a => Read (Identity a) where
  readsPrec d = readApplied d "Identity" Identity

instance Num a => Num (Identity a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Identity . fromInteger

instance Semigroup a => Semigroup (Identity a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

instance Functor Identity where
  fmap f (Identity x) = Identity (f x)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= k = k x

instance Foldable Identity where
  foldr f end (Identity x) = f x end

instance Traversable Identity where
  traverse f (Identity x) = fmap Identity (f x)

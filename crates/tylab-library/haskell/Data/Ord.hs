-- Orderings.
module Data.Ord (Ord (..), Ordering (..), Down (..), comparing) where

import Tylab.Base

newtype Down a = Down { getDown :: a }

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

instance Eq a => Eq (Down a) where
  Down x == Down y = x == y

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec d (Down x) = showApplied d "Down" x

instance Read a => Read (Down a) where
  readsPrec d = readApplied d "Down" Down

instance Num a => Num (Down a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Down . fromInteger

instance Semigroup a => Semigroup (Down a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Down a) where
  mempty = Down mempty

instance Functor Down where
  fmap f (Down x) = Down (f x)

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= k = k x

instance Foldable Down where
  foldr f end (Down x) = f x end

instance Traversable Down where
  traverse f (Down x) = fmap Down (f x)

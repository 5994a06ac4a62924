{-# LANGUAGE PolyKinds #-}
-- One of two functors.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes
import Data.Functor.Contravariant

data Sum f g a = InL (f a) | InR (g a)

choose :: (f a -> r) -> (g a -> r) -> Sum f g a -> r
choose left _ (InL x) = left x
choose _ right (InR y) = right y

instance (Functor f, Functor g) => Functor (Sum f g) where
  fmap f = choose (InL . fmap f) (InR . fmap f)

instance (Foldable f, Foldable g) => Foldable (Sum f g) where
  foldr f end = choose (foldr f end) (foldr f end)

instance (Traversable f, Traversable g) => Traversable (Sum f g) where
  traverse f = choose (fmap InL . traverse f) (fmap InR . traverse f)

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq eq (InL x) = choose (liftEq eq x) (const False)
  liftEq eq (InR x) = choose (const False) (liftEq eq x)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order (InL x) = choose (liftCompare order x) (const LT)
  liftCompare order (InR x) = choose (const GT) (liftCompare order x)

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadsPrec one many = readsData
    (readsUnaryWith (liftReadsPrec one many) "InL" InL <> readsUnaryWith (liftReadsPrec one many) "InR" InR)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one many d = choose
    (showsUnaryWith (liftShowsPrec one many) "InL" d) (showsUnaryWith (liftShowsPrec one many) "InR" d)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare = compare1

instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where
  readsPrec = readsPrec1

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec = showsPrec1

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f = choose (InL . contramap f) (InR . contramap f)

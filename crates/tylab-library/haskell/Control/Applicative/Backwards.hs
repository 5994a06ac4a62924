{-# LANGUAGE PolyKinds #-}
-- An applicative functor whose effects happen from right to left.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Contravariant

newtype Backwards f a = Backwards { forwards :: f a }

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  fs <*> xs = Backwards (liftA2 (flip id) (forwards xs) (forwards fs))

instance Functor f => Functor (Backwards f) where
  fmap f = Backwards . fmap f . forwards

instance Foldable f => Foldable (Backwards f) where
  foldr f end = foldr f end . forwards

instance Traversable f => Traversable (Backwards f) where
  traverse f = fmap Backwards . traverse f . forwards

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  xs <|> ys = Backwards (forwards xs <|> forwards ys)

instance Eq1 f => Eq1 (Backwards f) where
  liftEq eq (Backwards x) (Backwards y) = liftEq eq x y

instance Ord1 f => Ord1 (Backwards f) where
  liftCompare order (Backwards x) (Backwards y) = liftCompare order x y

instance Read1 f => Read1 (Backwards f) where
  liftReadsPrec one many = readsData (readsUnaryWith (liftReadsPrec one many) "Backwards" Backwards)

instance Show1 f => Show1 (Backwards f) where
  liftShowsPrec one many d (Backwards x) = showsUnaryWith (liftShowsPrec one many) "Backwards" d x

instance (Eq1 f, Eq a) => Eq (Backwards f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (Backwards f a) where
  compare = compare1

instance (Read1 f, Read a) => Read (Backwards f a) where
  readsPrec = readsPrec1

instance (Show1 f, Show a) => Show (Backwards f a) where
  showsPrec = showsPrec1

instance Contravariant f => Contravariant (Backwards f) where
  contramap f = Backwards . contramap f . forwards

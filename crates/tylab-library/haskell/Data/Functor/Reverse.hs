{-# LANGUAGE PolyKinds #-}
-- A functor that is folded and traversed from its end.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad
import Data.Functor.Classes
import Data.Functor.Contravariant

newtype Reverse f a = Reverse { getReverse :: f a }

instance Foldable f => Foldable (Reverse f) where
  foldr f end = foldl (flip f) end . getReverse
  foldl f start = foldr (flip f) start . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f = fmap Reverse . forwards . traverse (Backwards . f) . getReverse

instance Functor f => Functor (Reverse f) where
  fmap f = Reverse . fmap f . getReverse

instance Applicative f => Applicative (Reverse f) where
  pure = Reverse . pure
  fs <*> xs = Reverse (getReverse fs <*> getReverse xs)
  xs *> ys = Reverse (getReverse xs *> getReverse ys)

instance Alternative f => Alternative (Reverse f) where
  empty = Reverse empty
  xs <|> ys = Reverse (getReverse xs <|> getReverse ys)

instance Monad f => Monad (Reverse f) where
  m >>= k = Reverse (getReverse m >>= getReverse . k)

instance MonadPlus f => MonadPlus (Reverse f)

instance MonadFail f => MonadFail (Reverse f) where
  fail = Reverse . fail

instance Eq1 f => Eq1 (Reverse f) where
  liftEq eq (Reverse x) (Reverse y) = liftEq eq x y

instance Ord1 f => Ord1 (Reverse f) where
  liftCompare order (Reverse x) (Reverse y) = liftCompare order x y

instance Read1 f => Read1 (Reverse f) where
  liftReadsPrec one many = readsData (readsUnaryWith (liftReadsPrec one many) "Reverse" Reverse)

instance Show1 f => Show1 (Reverse f) where
  liftShowsPrec one many d (Reverse x) = showsUnaryWith (liftShowsPrec one many) "Reverse" d x

instance (Eq1 f, Eq a) => Eq (Reverse f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (Reverse f a) where
  compare = compare1

instance (Read1 f, Read a) => Read (Reverse f a) where
  readsPrec = readsPrec1

instance (Show1 f, Show a) => Show (Reverse f a) where
  showsPrec = showsPrec1

instance Contravariant f => Contravariant (Reverse f) where
  contramap f = Reverse . contramap f . getReverse

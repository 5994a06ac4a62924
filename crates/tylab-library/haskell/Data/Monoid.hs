{-# LANGUAGE DeriveTraversable, DerivingVia, GeneralizedNewtypeDeriving, PolyKinds #-}
-- Monoids, and wrappers that choose one for a type.
module Data.Monoid (Monoid (..), (<>), module Data.Monoid) where

import Control.Monad.Fix
import Data.Functor.Identity
import Tylab.Alternative
import Tylab.Base

newtype Dual a = Dual { getDual :: a }
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

newtype Endo a = Endo { appEndo :: a -> a }

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)

instance Monoid (Endo a) where
  mempty = Endo id

newtype All = All { getAll :: Bool }
  deriving (Eq, Ord, Bounded, Show, Read)

instance Semigroup All where
  All x <> All y = All (x && y)

instance Monoid All where
  mempty = All True

newtype Any = Any { getAny :: Bool }
  deriving (Eq, Ord, Bounded, Show, Read)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum { getSum :: a }
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Num
  deriving (Applicative, Monad, MonadFix) via Identity

instance Num a => Semigroup (Sum a) where
  (<>) = (+)

instance Num a => Monoid (Sum a) where
  mempty = 0

newtype Product a = Product { getProduct :: a }
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Num
  deriving (Applicative, Monad, MonadFix) via Identity

instance Num a => Semigroup (Product a) where
  (<>) = (*)

instance Num a => Monoid (Product a) where
  mempty = 1

newtype First a = First { getFirst :: Maybe a }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad, MonadFix)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)

instance Monoid (First a) where
  mempty = First Nothing

newtype Last a = Last { getLast :: Maybe a }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad, MonadFix)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)

instance Monoid (Last a) where
  mempty = Last Nothing

newtype Alt f a = Alt { getAlt :: f a }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num, Applicative, Alternative, Monad, MonadPlus, MonadFix)

instance Alternative f => Semigroup (Alt f a) where
  (<>) = (<|>)

instance Alternative f => Monoid (Alt f a) where
  mempty = empty

newtype Ap f a = Ap { getAp :: f a }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  (<>) = liftA2 (<>)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = pure mempty

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = pure . fromInteger

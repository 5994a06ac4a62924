{-# LANGUAGE FlexibleContexts, StandaloneDeriving #-}
-- Monoids, and wrappers that choose one for a type.
module Data.Monoid (Monoid (..), (<>), module Data.Monoid) where

import Tylab.Alternative
import Tylab.Base

newtype Dual a = Dual { getDual :: a }
  deriving (Eq, Ord, Bounded, Show, Read)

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
  deriving (Eq, Ord, Bounded, Show, Read)

instance Num a => Semigroup (Sum a) where
  (<>) = (+)

instance Num a => Monoid (Sum a) where
  mempty = 0

instance Num a => Num (Sum a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Sum . fromInteger

instance Functor Sum where
  fmap f (Sum x) = Sum (f x)

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= k = k x

instance Foldable Sum where
  foldr f end (Sum x) = f x end

instance Traversable Sum where
  traverse f (Sum x) = fmap Sum (f x)

newtype Product a = Product { getProduct :: a }
  deriving (Eq, Ord, Bounded, Show, Read)

instance Num a => Semigroup (Product a) where
  (<>) = (*)

instance Num a => Monoid (Product a) where
  mempty = 1

instance Num a => Num (Product a) where
  (+) = liftA2 (+)
  (-) = liftA2 (-)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = Product . fromInteger

instance Functor Product where
  fmap f (Product x) = Product (f x)

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= k = k x

instance Foldable Product where
  foldr f end (Product x) = f x end

instance Traversable Product where
  traverse f (Product x) = fmap Product (f x)

newtype First a = First { getFirst :: Maybe a }
  deriving (Eq, Ord, Show, Read)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)

instance Monoid (First a) where
  mempty = First Nothing

instance Functor First where
  fmap f (First x) = First (fmap f x)

instance Applicative First where
  pure = First . Just
  First f <*> First x = First (f <*> x)

instance Monad First where
  First x >>= k = First (x >>= getFirst . k)

instance Foldable First where
  foldr f end (First x) = foldr f end x

instance Traversable First where
  traverse f (First x) = fmap First (traverse f x)

newtype Last a = Last { getLast :: Maybe a }
  deriving (Eq, Ord, Show, Read)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)

instance Monoid (Last a) where
  mempty = Last Nothing

instance Functor Last where
  fmap f (Last x) = Last (fmap f x)

instance Applicative Last where
  pure = Last . Just
  Last f <*> Last x = Last (f <*> x)

instance Monad Last where
  Last x >>= k = Last (x >>= getLast . k)

instance Foldable Last where
  foldr f end (Last x) = foldr f end x

instance Traversable Last where
  traverse f (Last x) = fmap Last (traverse f x)

newtype Alt f a = Alt { getAlt :: f a }

deriving instance Eq (f a) => Eq (Alt f a)
deriving instance Ord (f a) => Ord (Alt f a)
deriving instance Show (f a) => Show (Alt f a)
deriving instance Read (f a) => Read (Alt f a)

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

newtype Ap f a = Ap { getAp :: f a }

deriving instance Eq (f a) => Eq (Ap f a)
deriving instance Ord (f a) => Ord (Ap f a)
deriving instance Show (f a) => Show (Ap f a)
deriving instance Read (f a) => Read (Ap f a)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap x <> Ap y = Ap (liftA2 (<>) x y)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)

{-# LANGUAGE DeriveTraversable, StandaloneDeriving, GADTs, RankNTypes, EmptyDataDecls #-}
{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
-- expect w|m|top * accepted
module Derived where

import Data.Ix

data Suit = Clubs | Hearts | Spades deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Cell = Cell Suit Bool Int deriving (Eq, Ord, Show, Read, Bounded, Ix)

newtype Age = Age {years :: Int} deriving (Eq, Ord, Show, Read, Bounded, Ix)

infixr 5 :+:

data Sum a = a :+: Sum a | Int `Times` a | (:-) a a | Record {(%%) :: a, plain :: Int} | End
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data Rose f a = Rose (a, Int, [a]) (f (Rose f a)) deriving (Functor, Foldable, Traversable)

deriving instance (Show a, Show (f [a])) => Show (Wrapped f a)

newtype Wrapped f a = Wrapped (f [a])

newtype Continued r a = Continued ((a -> r) -> r) deriving Functor

newtype Everywhere a = Everywhere (forall b. b -> a) deriving Functor

data Phantom a = Phantom deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data Never

deriving instance Eq Never
deriving instance Ord Never
deriving instance Show Never

data Term a where
  Number :: Int -> Term Int
  Test :: Term Int -> Term Bool
  Shown :: Show b => b -> Term ()

deriving instance Show (Term a)

data Tag a where
  IntTag :: Int -> Tag Int
  BoolTag :: Bool -> Tag Bool

deriving instance Eq (Tag a)
deriving instance Ord (Tag a)

data Hidden a = forall b. Hidden {secret :: b, open :: a, both :: forall c. c -> (c, a)}

deriving instance Functor Hidden

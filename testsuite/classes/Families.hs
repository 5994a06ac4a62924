{-# LANGUAGE TypeFamilies, GeneralizedNewtypeDeriving, DeriveAnyClass, DerivingStrategies #-}
{-# LANGUAGE DeriveFunctor, DeriveGeneric, StandaloneDeriving, UndecidableInstances, FlexibleInstances #-}
-- Deriving with associated types, and for the instances of data families.
module Families where

import GHC.Generics

class Container c where
  type Element c
  type Element c = ()
  elements :: c -> [Element c]
  elements _ = []

instance Container [a] where
  type Element [a] = a
  elements = id

newtype Queue a = Queue [a] deriving newtype Container
data Nowhere = Nowhere deriving anyclass Container

-- expect auto|w|top queued = "ab"
queued = elements (Queue "ab")

-- expect auto|w|top nothing :: [()]
nothing = () : elements Nowhere

data family Row k a
data instance Row Bool a = Row a a deriving stock (Eq, Show, Functor, Generic)
newtype instance Row () a = Only [a] deriving newtype (Show, Functor, Semigroup)
data instance Row Char a = Sparse Char a
deriving instance Show a => Show (Row Char a)

-- expect auto|w|top rows = (Row 2 3,[2,3],Sparse 'k' ())
rows = (fmap (+ 1) (Row 1 2), fmap (+ 1) (Only [1] <> Only [2]), Sparse 'k' ())

-- expect auto|w|top same = True
same = to (from (Row 'a' 'b')) == Row 'a' 'b'

-- expect auto|w|top Row reports C0106
data instance Row [a] a = Twice a deriving stock Functor

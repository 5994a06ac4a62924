-- Maps and sets with `Int` keys are the ordered ones, under types of their own.
module Tylab.IntKeys where

import Data.Functor.Classes
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Set (Set)
import qualified Data.Set as Set

type Key = Int

newtype IntMap a = IntMap (Map Key a)

newtype IntSet = IntSet (Set Key)

instance Eq a => Eq (IntMap a) where
  IntMap a == IntMap b = a == b

instance Ord a => Ord (IntMap a) where
  compare (IntMap a) (IntMap b) = compare a b

instance Show a => Show (IntMap a) where
  showsPrec d (IntMap m) = showsPrec d m

instance Read a => Read (IntMap a) where
  readsPrec d text = [(IntMap m, rest) | (m, rest) <- readsPrec d text]

instance Eq1 IntMap where
  liftEq f (IntMap a) (IntMap b) = liftEq f a b

instance Ord1 IntMap where
  liftCompare f (IntMap a) (IntMap b) = liftCompare f a b

instance Show1 IntMap where
  liftShowsPrec one many d (IntMap m) = liftShowsPrec one many d m

instance Read1 IntMap where
  liftReadsPrec one many d text = [(IntMap m, rest) | (m, rest) <- liftReadsPrec one many d text]

instance Semigroup (IntMap a) where
  IntMap a <> IntMap b = IntMap (a <> b)

instance Monoid (IntMap a) where
  mempty = IntMap Map.empty

instance Functor IntMap where
  fmap f (IntMap m) = IntMap (fmap f m)

instance Foldable IntMap where
  foldr f end (IntMap m) = foldr f end m
  length (IntMap m) = length m

instance Traversable IntMap where
  traverse f (IntMap m) = fmap IntMap (traverse f m)

instance Eq IntSet where
  IntSet a == IntSet b = a == b

instance Ord IntSet where
  compare (IntSet a) (IntSet b) = compare a b

instance Show IntSet where
  showsPrec d (IntSet s) = showsPrec d s

instance Read IntSet where
  readsPrec d text = [(IntSet s, rest) | (s, rest) <- readsPrec d text]

instance Semigroup IntSet where
  IntSet a <> IntSet b = IntSet (a <> b)

instance Monoid IntSet where
  mempty = IntSet Set.empty

ordered :: IntMap a -> Map Key a
ordered (IntMap m) = m

bothMaps :: (Map Key a, Map Key b) -> (IntMap a, IntMap b)
bothMaps (a, b) = (IntMap a, IntMap b)

bothSets :: (Set Key, Set Key) -> (IntSet, IntSet)
bothSets (a, b) = (IntSet a, IntSet b)

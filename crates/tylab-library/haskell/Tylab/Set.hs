-- A set is a map to `()`.
module Tylab.Set where

import Data.Functor.Classes
import qualified Tylab.Base as Base
import qualified Tylab.Map as Map
import Tylab.Tree

newtype Set a = Set (Map a ())

instance Eq a => Eq (Set a) where
  Set a == Set b = a == b

instance Ord a => Ord (Set a) where
  compare (Set a) (Set b) = compare (Map.keys a) (Map.keys b)

instance Show a => Show (Set a) where
  showsPrec d (Set m) = Base.showApplied d "fromList" (Map.keys m)

instance (Read a, Ord a) => Read (Set a) where
  readsPrec d = Base.readApplied d "fromList" (Set . Map.fromList . entries)

instance Eq1 Set where
  liftEq f (Set a) (Set b) = liftEq2 f (==) a b

instance Ord1 Set where
  liftCompare f (Set a) (Set b) = liftCompare2 f compare a b

instance Show1 Set where
  liftShowsPrec _ many d (Set m) = showsUnaryWith (\_ -> many) "fromList" d (Map.keys m)

instance Ord a => Semigroup (Set a) where
  Set a <> Set b = Set (Map.union a b)

instance Ord a => Monoid (Set a) where
  mempty = Set Leaf

instance Foldable Set where
  foldr f end (Set m) = Map.foldrWithKey (\x _ -> f x) end m
  length (Set m) = size m
  minimum (Set m) = maybe (error "Set.findMin: empty set has no minimal element") fst (lookupMin m)
  maximum (Set m) = maybe (error "Set.findMax: empty set has no maximal element") fst (lookupMax m)

entries :: [a] -> [(a, ())]
entries xs = [(x, ()) | x <- xs]

bothSets :: (Map a (), Map a ()) -> (Set a, Set a)
bothSets (a, b) = (Set a, Set b)

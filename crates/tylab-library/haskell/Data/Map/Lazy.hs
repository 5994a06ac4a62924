-- Finite maps from ordered keys to lazy values.
module Data.Map.Lazy
  ( module Data.Map.Lazy, module Tylab.Map
  , Map, size, lookupMin, lookupMax, deleteMin, deleteMax, splitLookup
  ) where

import Prelude (Ord, const)

import Tylab.Map
import Tylab.Set
import Tylab.Tree

keysSet :: Map k a -> Set k
keysSet m = Set (map (const ()) m)

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set m) = mapWithKey (\k _ -> f k) m

restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys m (Set wanted) = intersection m wanted

withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys m (Set unwanted) = difference m unwanted

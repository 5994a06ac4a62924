-- Finite maps from ordered keys to lazy values.
module Data.Map.Lazy
  ( module Data.Map.Lazy, module Tylab.Map
  , Map, size, lookupMin, lookupMax, deleteMin, deleteMax, splitLookup
  ) where

import Prelude (Applicative, Maybe, Ord, const, fmap, id, (-))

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

updateMin :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (const f)

updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMax f = updateMaxWithKey (const f)

updateMinWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = if null m then m else updateAt f 0 m

updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey f m = if null m then m else updateAt f (size m - 1) m

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f m = fmap (mapMaybe id) (traverseWithKey f m)

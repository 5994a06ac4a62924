{-# LANGUAGE BangPatterns #-}
-- The maps of `Data.Map.Lazy`, with operations that evaluate each value that they store.
module Data.Map.Strict (module Data.Map.Strict, module Data.Map.Lazy) where

import Prelude hiding (map)

import Data.Map.Lazy hiding
  ( singleton, fromSet, fromList, fromListWith, fromListWithKey, insert, insertWith, insertWithKey
  , adjust, adjustWithKey, update, updateWithKey, alter, unionWith, unionWithKey, unionsWith
  , intersectionWith, intersectionWithKey, map, mapWithKey, mapMaybe, mapMaybeWithKey
  , fromAscList, fromAscListWith, fromDistinctAscList, fromAscListWithKey, fromDescList
  , fromDescListWith, fromDescListWithKey, fromDistinctDescList, insertLookupWithKey, alterF
  , differenceWith, differenceWithKey, mapKeysWith, traverseWithKey )
import qualified Tylab.Base as Base
import qualified Tylab.Map as Lazy
import Tylab.Set
import Tylab.Tree

singleton :: k -> a -> Map k a
singleton k !x = Lazy.singleton k x

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set m) = mapWithKey (\k _ -> f k) m

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = Base.foldl' (\m (k, x) -> insert k x m) Leaf pairs

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (\_ -> f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f pairs = Base.foldl' (\m (k, x) -> insertWith (f k) k x m) Leaf pairs

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList = map id . Lazy.fromAscList

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = map id . Lazy.fromAscListWith f

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList = map id . Lazy.fromDistinctAscList

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k !x m = Lazy.insert k x m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k new = upsert (\old -> Just $! maybe new (f new) old) k

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k = insertWith (f k) k

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = alter (fmap f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f k = adjust (f k) k

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = alter (>>= f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k = update (f k) k

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = upsert (\old -> f old >>= (Just $!))

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (\_ -> f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = combine (\k x -> maybe (Just x) (\y -> Just $! f k x y)) id id

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = Base.foldl' (unionWith f) Leaf maps

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (\_ -> f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f a b = map id (Lazy.intersectionWithKey f a b)

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (\_ -> f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node n l k x r) = let !y = f k x in Node n (mapWithKey f l) k y (mapWithKey f r)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (\_ -> f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = Lazy.mapMaybeWithKey (\k x -> f k x >>= (Just $!))

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = map id . Lazy.fromAscListWithKey f

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList = map id . Lazy.fromDescList

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f = map id . Lazy.fromDescListWith f

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f = map id . Lazy.fromDescListWithKey f

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = map id . Lazy.fromDistinctDescList

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k new m = let !changed = insertWithKey f k new m in (Lazy.lookup k m, changed)

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f = Lazy.alterF (fmap (>>= (Just $!)) . f)

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (\_ -> f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = Lazy.differenceWithKey (\k x y -> f k x y >>= (Just $!))

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith merge f m = fromListWith merge [(f k, x) | (k, x) <- toList m]

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f = fmap (map id) . Lazy.traverseWithKey f

-- Finite maps from `Int` keys to lazy values.
module Data.IntMap.Lazy (IntMap, Key, module Data.IntMap.Lazy) where

import Prelude hiding (filter, foldl, foldr, lookup, map, null)

import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Map
import Tylab.IntKeys

infixl 9 !, !?, \\

empty :: IntMap a
empty = IntMap Map.empty

singleton :: Key -> a -> IntMap a
singleton k x = IntMap (Map.singleton k x)

fromList :: [(Key, a)] -> IntMap a
fromList pairs = IntMap (Map.fromList pairs)

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f pairs = IntMap (Map.fromListWith f pairs)

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f pairs = IntMap (Map.fromListWithKey f pairs)

fromAscList :: [(Key, a)] -> IntMap a
fromAscList pairs = IntMap (Map.fromAscList pairs)

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f pairs = IntMap (Map.fromAscListWith f pairs)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f pairs = IntMap (Map.fromAscListWithKey f pairs)

fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList pairs = IntMap (Map.fromDistinctAscList pairs)

null :: IntMap a -> Bool
null (IntMap m) = Map.null m

lookup :: Key -> IntMap a -> Maybe a
lookup k (IntMap m) = Map.lookup k m

(!?) :: IntMap a -> Key -> Maybe a
IntMap m !? k = m Map.!? k

(!) :: IntMap a -> Key -> a
m ! k = findWithDefault (error ("IntMap.!: key " ++ show k ++ " is not an element of the map")) k m

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault x k (IntMap m) = Map.findWithDefault x k m

member :: Key -> IntMap a -> Bool
member k (IntMap m) = Map.member k m

notMember :: Key -> IntMap a -> Bool
notMember k (IntMap m) = Map.notMember k m

lookupLT :: Key -> IntMap a -> Maybe (Key, a)
lookupLT k (IntMap m) = Map.lookupLT k m

lookupLE :: Key -> IntMap a -> Maybe (Key, a)
lookupLE k (IntMap m) = Map.lookupLE k m

lookupGT :: Key -> IntMap a -> Maybe (Key, a)
lookupGT k (IntMap m) = Map.lookupGT k m

lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupGE k (IntMap m) = Map.lookupGE k m

insert :: Key -> a -> IntMap a -> IntMap a
insert k x (IntMap m) = IntMap (Map.insert k x m)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f k x (IntMap m) = IntMap (Map.insertWith f k x m)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f k x (IntMap m) = IntMap (Map.insertWithKey f k x m)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f k x (IntMap m) = fmap IntMap (Map.insertLookupWithKey f k x m)

delete :: Key -> IntMap a -> IntMap a
delete k (IntMap m) = IntMap (Map.delete k m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f k (IntMap m) = IntMap (Map.adjust f k m)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f k (IntMap m) = IntMap (Map.adjustWithKey f k m)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f k (IntMap m) = IntMap (Map.update f k m)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f k (IntMap m) = IntMap (Map.updateWithKey f k m)

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f k m = (lookup k m, updateWithKey f k m)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f k (IntMap m) = IntMap (Map.alter f k m)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f k (IntMap m) = fmap IntMap (Map.alterF f k m)

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap a) (IntMap b) = IntMap (Map.union a b)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap a) (IntMap b) = IntMap (Map.unionWith f a b)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap a) (IntMap b) = IntMap (Map.unionWithKey f a b)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions maps = IntMap (Map.unions (fmap ordered (Foldable.toList maps)))

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f maps = IntMap (Map.unionsWith f (fmap ordered (Foldable.toList maps)))

difference :: IntMap a -> IntMap b -> IntMap a
difference (IntMap a) (IntMap b) = IntMap (Map.difference a b)

(\\) :: IntMap a -> IntMap b -> IntMap a
IntMap a \\ IntMap b = IntMap (a Map.\\ b)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap a) (IntMap b) = IntMap (Map.differenceWith f a b)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap a) (IntMap b) = IntMap (Map.differenceWithKey f a b)

intersection :: IntMap a -> IntMap b -> IntMap a
intersection (IntMap a) (IntMap b) = IntMap (Map.intersection a b)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap a) (IntMap b) = IntMap (Map.intersectionWith f a b)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap a) (IntMap b) = IntMap (Map.intersectionWithKey f a b)

mergeWithKey :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both onlyFirst onlySecond (IntMap a) (IntMap b) =
  IntMap (Map.mergeWithKey both (ordered . onlyFirst . IntMap) (ordered . onlySecond . IntMap) a b)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap a) (IntMap b) = Map.disjoint a b

compose :: IntMap c -> IntMap Int -> IntMap c
compose (IntMap a) (IntMap b) = IntMap (Map.compose a b)

isSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap a) (IntMap b) = Map.isSubmapOf a b

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap a) (IntMap b) = Map.isSubmapOfBy f a b

isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isProperSubmapOf (IntMap a) (IntMap b) = Map.isProperSubmapOf a b

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy f (IntMap a) (IntMap b) = Map.isProperSubmapOfBy f a b

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap m) = IntMap (Map.map f m)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap m) = IntMap (Map.mapWithKey f m)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap m) = fmap IntMap (Map.traverseWithKey f m)

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f x (IntMap m) = fmap IntMap (Map.mapAccum f x m)

mapAccumWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f x (IntMap m) = fmap IntMap (Map.mapAccumWithKey f x m)

mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumRWithKey f x (IntMap m) = fmap IntMap (Map.mapAccumRWithKey f x m)

mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap m) = IntMap (Map.mapKeys f m)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap m) = IntMap (Map.mapKeysWith f g m)

mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f (IntMap m) = IntMap (Map.mapKeysMonotonic f m)

foldr :: (a -> b -> b) -> b -> IntMap a -> b
foldr f x (IntMap m) = Map.foldr f x m

foldl :: (a -> b -> a) -> a -> IntMap b -> a
foldl f x (IntMap m) = Map.foldl f x m

foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr' f x (IntMap m) = Map.foldr' f x m

foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl' f x (IntMap m) = Map.foldl' f x m

foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f x (IntMap m) = Map.foldrWithKey f x m

foldlWithKey :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f x (IntMap m) = Map.foldlWithKey f x m

foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey' f x (IntMap m) = Map.foldrWithKey' f x m

foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey' f x (IntMap m) = Map.foldlWithKey' f x m

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap m) = Map.foldMapWithKey f m

elems :: IntMap a -> [a]
elems (IntMap m) = Map.elems m

keys :: IntMap a -> [Key]
keys (IntMap m) = Map.keys m

toList :: IntMap a -> [(Key, a)]
toList (IntMap m) = Map.toList m

assocs :: IntMap a -> [(Key, a)]
assocs (IntMap m) = Map.assocs m

toAscList :: IntMap a -> [(Key, a)]
toAscList (IntMap m) = Map.toAscList m

toDescList :: IntMap a -> [(Key, a)]
toDescList (IntMap m) = Map.toDescList m

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap m) = IntMap (Map.filter f m)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap m) = IntMap (Map.filterWithKey f m)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap m) = bothMaps (Map.partition f m)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap m) = bothMaps (Map.partitionWithKey f m)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap m) = IntMap (Map.mapMaybe f m)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap m) = IntMap (Map.mapMaybeWithKey f m)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap m) = bothMaps (Map.mapEither f m)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap m) = bothMaps (Map.mapEitherWithKey f m)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split k (IntMap m) = bothMaps (Map.split k m)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (IntMap m) = fmap IntMap (Map.splitRoot m)

findMin :: IntMap a -> (Key, a)
findMin (IntMap m) = Map.findMin m

findMax :: IntMap a -> (Key, a)
findMax (IntMap m) = Map.findMax m

deleteFindMin :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin (IntMap m) = fmap IntMap (Map.deleteFindMin m)

deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMax (IntMap m) = fmap IntMap (Map.deleteFindMax m)

minViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.minViewWithKey m)

maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
maxViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.maxViewWithKey m)

minView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap m) = fmap (fmap IntMap) (Map.minView m)

maxView :: IntMap a -> Maybe (a, IntMap a)
maxView (IntMap m) = fmap (fmap IntMap) (Map.maxView m)

keysSet :: IntMap a -> IntSet
keysSet (IntMap m) = IntSet (Map.keysSet m)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet s) = IntMap (Map.fromSet f s)

restrictKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap a) (IntSet b) = IntMap (Map.restrictKeys a b)

withoutKeys :: IntMap a -> IntSet -> IntMap a
withoutKeys (IntMap a) (IntSet b) = IntMap (Map.withoutKeys a b)

updateMin :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f (IntMap m) = IntMap (Map.updateMin f m)

updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMax f (IntMap m) = IntMap (Map.updateMax f m)

updateMinWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap m) = IntMap (Map.updateMinWithKey f m)

updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey f (IntMap m) = IntMap (Map.updateMaxWithKey f m)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap m) = fmap IntMap (Map.traverseMaybeWithKey f m)

size :: IntMap a -> Int
size (IntMap m) = Map.size m

lookupMin :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap m) = Map.lookupMin m

lookupMax :: IntMap a -> Maybe (Key, a)
lookupMax (IntMap m) = Map.lookupMax m

deleteMin :: IntMap a -> IntMap a
deleteMin (IntMap m) = IntMap (Map.deleteMin m)

deleteMax :: IntMap a -> IntMap a
deleteMax (IntMap m) = IntMap (Map.deleteMax m)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup k (IntMap m) =
  case Map.splitLookup k m of (less, found, more) -> (IntMap less, found, IntMap more)

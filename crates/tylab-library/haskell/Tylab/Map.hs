{-# LANGUAGE BangPatterns #-}
-- The operations of `Data.Map` that do not mention sets. Sets are built on them.
module Tylab.Map where

import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

import Data.Functor.Classes
import qualified Tylab.Base as Base
import Tylab.Tree

infixl 9 !, !?, \\

instance (Eq k, Eq a) => Eq (Map k a) where
  a == b = size a == size b && toList a == toList b

instance (Ord k, Ord a) => Ord (Map k a) where
  compare a b = compare (toList a) (toList b)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec d m = Base.showApplied d "fromList" (toList m)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec d = Base.readApplied d "fromList" fromList

instance Eq2 Map where
  liftEq2 f g a b = size a == size b && liftEq (liftEq2 f g) (toList a) (toList b)

instance Ord2 Map where
  liftCompare2 f g a b = liftCompare (liftCompare2 f g) (toList a) (toList b)

instance Show2 Map where
  liftShowsPrec2 key someKeys value values d =
    showsUnaryWith (\_ -> liftShowList2 key someKeys value values) "fromList" d . toList

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec one many = readsData (readsUnaryWith (\_ -> liftReadList one many) "fromList" fromList)

instance Ord k => Semigroup (Map k a) where
  (<>) = union

instance Ord k => Monoid (Map k a) where
  mempty = Leaf

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldr = foldr
  foldl' = foldl'
  length = size

instance Traversable (Map k) where
  traverse f = traverseWithKey (\_ -> f)

-- Building

empty :: Map k a
empty = Leaf

singleton :: k -> a -> Map k a
singleton k x = Node 1 Leaf k x Leaf

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = Base.foldl' (\m (k, x) -> insert k x m) Leaf pairs

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (\_ -> f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f pairs = Base.foldl' (\m (k, x) -> insertWith (f k) k x m) Leaf pairs

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (\_ -> f)

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . merged
  where
    merged ((j, old) : (k, new) : rest) | j == k = merged ((k, f k new old) : rest)
    merged (pair : rest) = pair : merged rest
    merged [] = []

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList = fromDescListWith const

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f = fromDescListWithKey (\_ -> f)

-- Only neighbours are compared, so the first tree merely holds the entries, largest first.
fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f = fromDistinctAscList . toDescList . fromAscListWithKey f

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList pairs = fst (build (length pairs) pairs)
  where
    build :: Int -> [(j, b)] -> (Map j b, [(j, b)])
    build n list
      | n > 0, (l, (k, x) : middle) <- build (n `div` 2) list
      , (r, rest) <- build (n - n `div` 2 - 1) middle = let !tree = node l k x r in (tree, rest)
      | otherwise = (Leaf, list)

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = fromDistinctAscList . reverse

-- One key

null :: Map k a -> Bool
null m = size m == 0

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Leaf = Nothing
lookup !key (Node _ l k x r) = case compare key k of
  LT -> lookup key l
  GT -> lookup key r
  EQ -> Just x

(!?) :: Ord k => Map k a -> k -> Maybe a
m !? k = lookup k m

(!) :: Ord k => Map k a -> k -> a
m ! k = findWithDefault (error "Map.!: given key is not an element in the map") k m

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault absent k m = maybe absent id (lookup k m)

member :: Ord k => k -> Map k a -> Bool
member k m = maybe False (const True) (lookup k m)

notMember :: Ord k => k -> Map k a -> Bool
notMember k m = not (member k m)

lookupLT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT k = lastPassing (< k)

lookupLE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLE k = lastPassing (<= k)

lookupGT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGT k = firstPassing (> k)

lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGE k = firstPassing (>= k)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert !key new Leaf = singleton key new
insert !key new (Node n l k x r) = case compare key k of
  LT -> rebalance (insert key new l) k x r
  GT -> rebalance l k x (insert key new r)
  EQ -> Node n l key new r

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k new = upsert (Just . maybe new (f new)) k

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k = insertWith (f k) k

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k new m = (lookup k m, insertWithKey f k new m)

delete :: Ord k => k -> Map k a -> Map k a
delete = upsert (\_ -> Nothing)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = upsert (fmap f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f k = adjust (f k) k

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = upsert (>>= f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k = update (f k) k

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f k m = (maybe (lookup k m) Just (lookup k new), new)
  where
    new = updateWithKey f k m

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter = upsert

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k m = fmap (\new -> upsert (const new) k m) (f (lookup k m))

-- Two maps

union :: Ord k => Map k a -> Map k a -> Map k a
union = combine (\_ x _ -> Just x) id id

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (\_ -> f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = combine (\k x found -> Just (maybe x (f k x) found)) id id

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions maps = Base.foldl' union Leaf maps

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = Base.foldl' (unionWith f) Leaf maps

difference :: Ord k => Map k a -> Map k b -> Map k a
difference = differenceWith (\_ _ -> Nothing)

(\\) :: Ord k => Map k a -> Map k b -> Map k a
(\\) = difference

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (\_ -> f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = combine (\k x -> maybe (Just x) (f k x)) id (const Leaf)

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection = intersectionWith const

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (\_ -> f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = combine (\k x -> fmap (f k x)) (const Leaf) (const Leaf)

mergeWithKey :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst = combine entry onlyFirst
  where
    entry k x = maybe (fmap snd (lookupMin (onlyFirst (singleton k x)))) (both k x)

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint a b = null (intersection a b)

compose :: Ord b => Map b c -> Map a b -> Map a c
compose second = mapMaybe (second !?)

isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy fits a b = and [maybe False (fits x) (lookup k b) | (k, x) <- toList a]

isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isProperSubmapOf = isProperSubmapOfBy (==)

isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isProperSubmapOfBy fits a b = size a < size b && isSubmapOfBy fits a b

-- Every entry

map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (\_ -> f)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Leaf = Leaf
mapWithKey f (Node n l k x r) = Node n (mapWithKey f l) k (f k x) (mapWithKey f r)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey _ Leaf = pure Leaf
traverseWithKey f (Node n l k x r) =
  (\left -> Node n left k) <$> traverseWithKey f l <*> f k x <*> traverseWithKey f r

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f = mapAccumWithKey (\state _ -> f state)

mapAccumWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey _ state Leaf = (state, Leaf)
mapAccumWithKey f state (Node n l k x r) = (end, Node n left k y right)
  where
    (before, left) = mapAccumWithKey f state l
    (after, y) = f before k x
    (end, right) = mapAccumWithKey f after r

mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumRWithKey _ state Leaf = (state, Leaf)
mapAccumRWithKey f state (Node n l k x r) = (end, Node n left k y right)
  where
    (before, right) = mapAccumRWithKey f state r
    (after, y) = f before k x
    (end, left) = mapAccumRWithKey f after l

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys = mapKeysWith const

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith merge f m = fromListWith merge [(f k, x) | (k, x) <- toList m]

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Leaf = Leaf
mapKeysMonotonic f (Node n l k x r) = Node n (mapKeysMonotonic f l) (f k) x (mapKeysMonotonic f r)

foldr :: (a -> b -> b) -> b -> Map k a -> b
foldr f = foldrWithKey (\_ -> f)

foldl :: (a -> b -> a) -> a -> Map k b -> a
foldl f = foldlWithKey (\done _ -> f done)

foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr' f = foldrWithKey' (\_ -> f)

foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl' f = foldlWithKey' (\done _ -> f done)

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey _ end Leaf = end
foldrWithKey f end (Node _ l k x r) = foldrWithKey f (f k x (foldrWithKey f end r)) l

foldlWithKey :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey _ start Leaf = start
foldlWithKey f start (Node _ l k x r) = foldlWithKey f (f (foldlWithKey f start l) k x) r

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' f end m = Base.foldl' (\done (k, x) -> f k x done) end (toDescList m)

foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey' f start m = Base.foldl' (\done (k, x) -> f done k x) start (toList m)

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = foldrWithKey (\k x rest -> f k x <> rest) mempty

elems :: Map k a -> [a]
elems = foldr (:) []

keys :: Map k a -> [k]
keys = foldrWithKey (\k _ rest -> k : rest) []

toList :: Map k a -> [(k, a)]
toList = foldrWithKey (\k x rest -> (k, x) : rest) []

assocs :: Map k a -> [(k, a)]
assocs = toList

toAscList :: Map k a -> [(k, a)]
toAscList = toList

toDescList :: Map k a -> [(k, a)]
toDescList = foldlWithKey (\rest k x -> (k, x) : rest) []

-- Some entries

filter :: (a -> Bool) -> Map k a -> Map k a
filter p = filterWithKey (\_ -> p)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey p = mapMaybeWithKey (\k x -> if p k x then Just x else Nothing)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition p = partitionWithKey (\_ -> p)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p = mapEitherWithKey (\k x -> if p k x then Left x else Right x)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (\_ -> f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Leaf = Leaf
mapMaybeWithKey f (Node _ l k x r) = joinMaybe (mapMaybeWithKey f l) k (f k x) (mapMaybeWithKey f r)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m =
  (mapMaybe (either Just (const Nothing)) sorted, mapMaybe (either (const Nothing) Just) sorted)
  where
    sorted = mapWithKey f m

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split k m = case splitLookup k m of (less, _, more) -> (less, more)

splitRoot :: Map k a -> [Map k a]
splitRoot Leaf = []
splitRoot (Node _ l k x r) = [l, singleton k x, r]

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone _ Leaf = (Leaf, Leaf)
spanAntitone p (Node _ l k x r)
  | p k = case spanAntitone p r of (front, rest) -> (joinAround l k x front, rest)
  | otherwise = case spanAntitone p l of (front, rest) -> (front, joinAround rest k x r)

takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone p = fst . spanAntitone p

dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone p = snd . spanAntitone p

-- By position

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex _ Leaf = Nothing
lookupIndex key (Node _ l k _ r) = case compare key k of
  LT -> lookupIndex key l
  GT -> fmap (+ (size l + 1)) (lookupIndex key r)
  EQ -> Just (size l)

findIndex :: Ord k => k -> Map k a -> Int
findIndex k = maybe (error "Map.findIndex: element is not in the map") id . lookupIndex k

elemAt :: Int -> Map k a -> (k, a)
elemAt _ Leaf = error "Map.elemAt: index out of range"
elemAt n (Node _ l k x r) = case compare n (size l) of
  LT -> elemAt n l
  GT -> elemAt (n - size l - 1) r
  EQ -> (k, x)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f n m = case elemAt n m of (k, x) -> joinMaybe (take n m) k (f k x) (drop (n + 1) m)

deleteAt :: Int -> Map k a -> Map k a
deleteAt = updateAt (\_ _ -> Nothing)

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt _ Leaf = (Leaf, Leaf)
splitAt n (Node _ l k x r)
  | n > size l = case splitAt (n - size l - 1) r of (front, rest) -> (joinAround l k x front, rest)
  | otherwise = case splitAt n l of (front, rest) -> (front, joinAround rest k x r)

take :: Int -> Map k a -> Map k a
take n = fst . splitAt n

drop :: Int -> Map k a -> Map k a
drop n = snd . splitAt n

findMin :: Map k a -> (k, a)
findMin = maybe (error "Map.findMin: empty map has no minimal element") id . lookupMin

findMax :: Map k a -> (k, a)
findMax = maybe (error "Map.findMax: empty map has no maximal element") id . lookupMax

deleteFindMin :: Map k a -> ((k, a), Map k a)
deleteFindMin m = (findMin m, deleteMin m)

deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMax m = (findMax m, deleteMax m)

minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey m = fmap (\entry -> (entry, deleteMin m)) (lookupMin m)

maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
maxViewWithKey m = fmap (\entry -> (entry, deleteMax m)) (lookupMax m)

minView :: Map k a -> Maybe (a, Map k a)
minView m = fmap (\(_, x) -> (x, deleteMin m)) (lookupMin m)

maxView :: Map k a -> Maybe (a, Map k a)
maxView m = fmap (\(_, x) -> (x, deleteMax m)) (lookupMax m)

valid :: Ord k => Map k a -> Bool
valid m = and (zipWith (<) (keys m) (Base.drop 1 (keys m))) && balanced m
  where
    balanced Leaf = True
    balanced (Node n l _ _ r) = n == size l + size r + 1 && balanced l && balanced r
      && not (size l `outweighs` size r || size r `outweighs` size l)

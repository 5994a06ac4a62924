{-# LANGUAGE BangPatterns, RoleAnnotations #-}
-- The weight-balanced search tree behind maps and sets: neither child of a node weighs more than
-- three times the other, where a tree's weight is its size plus one.
module Tylab.Tree where

type role Map nominal representational
data Map k a = Leaf | Node !Int !(Map k a) !k a !(Map k a)

size :: Map k a -> Int
size Leaf = 0
size (Node n _ _ _ _) = n

node :: Map k a -> k -> a -> Map k a -> Map k a
node l k x r = Node (size l + size r + 1) l k x r

outweighs :: Int -> Int -> Bool
outweighs a b = a > 3 * b + 2

-- A node whose children are at most one insertion or deletion away from balance.
rebalance :: Map k a -> k -> a -> Map k a -> Map k a
rebalance l k x r
  | sizeR `outweighs` sizeL = case r of
      Node _ (Node n a mk mx b) rk rx outer
        | n > 2 * size outer -> node (node l k x a) mk mx (node b rk rx outer)
      Node _ inner rk rx outer -> node (node l k x inner) rk rx outer
      Leaf -> node l k x r
  | sizeL `outweighs` sizeR = case l of
      Node _ outer lk lx (Node n a mk mx b)
        | n > 2 * size outer -> node (node outer lk lx a) mk mx (node b k x r)
      Node _ outer lk lx inner -> node outer lk lx (node inner k x r)
      Leaf -> node l k x r
  | otherwise = Node (sizeL + sizeR + 1) l k x r
  where
    !sizeL = size l
    !sizeR = size r

-- Joins trees of any sizes around an entry that lies between them.
joinAround :: Map k a -> k -> a -> Map k a -> Map k a
joinAround l k x r
  | Node n inner rk rx outer <- r, n `outweighs` size l =
      rebalance (joinAround l k x inner) rk rx outer
  | Node n outer lk lx inner <- l, n `outweighs` size r =
      rebalance outer lk lx (joinAround inner k x r)
  | otherwise = node l k x r

joinMaybe :: Map k a -> k -> Maybe a -> Map k a -> Map k a
joinMaybe l k (Just x) r = joinAround l k x r
joinMaybe l _ Nothing r = case lookupMin r of
  Nothing -> l
  Just (k, x) -> joinAround l k x (deleteMin r)

lookupMin :: Map k a -> Maybe (k, a)
lookupMin Leaf = Nothing
lookupMin (Node _ Leaf k x _) = Just (k, x)
lookupMin (Node _ l _ _ _) = lookupMin l

lookupMax :: Map k a -> Maybe (k, a)
lookupMax Leaf = Nothing
lookupMax (Node _ _ k x Leaf) = Just (k, x)
lookupMax (Node _ _ _ _ r) = lookupMax r

deleteMin :: Map k a -> Map k a
deleteMin Leaf = Leaf
deleteMin (Node _ Leaf _ _ r) = r
deleteMin (Node _ l k x r) = rebalance (deleteMin l) k x r

deleteMax :: Map k a -> Map k a
deleteMax Leaf = Leaf
deleteMax (Node _ l _ _ Leaf) = l
deleteMax (Node _ l k x r) = rebalance l k x (deleteMax r)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup _ Leaf = (Leaf, Nothing, Leaf)
splitLookup key (Node _ l k x r) = case compare key k of
  LT -> case splitLookup key l of (less, found, more) -> (less, found, joinAround more k x r)
  GT -> case splitLookup key r of (less, found, more) -> (joinAround l k x less, found, more)
  EQ -> (l, Just x, r)

-- Sets a key's value, from the one that it has, if any. The function's `Just` is evaluated, which
-- lets the strict interface evaluate the value too.
upsert :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
upsert f !key Leaf = maybe Leaf (\x -> Node 1 Leaf key x Leaf) (f Nothing)
upsert f !key (Node _ l k x r) = case compare key k of
  LT -> rebalance (upsert f key l) k x r
  GT -> rebalance l k x (upsert f key r)
  EQ -> joinMaybe l key (f (Just x)) r

-- Walks the first tree, cutting the second at each key. The first three arguments treat an entry
-- of the first tree with its match, and a part of either tree that the other has nothing for.
combine :: Ord k => (k -> a -> Maybe b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
combine _ onlyFirst _ first Leaf = onlyFirst first
combine _ _ onlySecond Leaf second = onlySecond second
combine entry onlyFirst onlySecond (Node _ l k x r) second = case splitLookup k second of
  (less, found, more) -> joinMaybe (combine entry onlyFirst onlySecond l less) k (entry k x found)
    (combine entry onlyFirst onlySecond r more)

-- The entry nearest to a bound, among those whose keys pass the test. `lastPassing` wants the test
-- to hold for small keys, `firstPassing` for large ones.
lastPassing :: (k -> Bool) -> Map k a -> Maybe (k, a)
lastPassing _ Leaf = Nothing
lastPassing p (Node _ l k x r) =
  if p k then Just (maybe (k, x) id (lastPassing p r)) else lastPassing p l

firstPassing :: (k -> Bool) -> Map k a -> Maybe (k, a)
firstPassing _ Leaf = Nothing
firstPassing p (Node _ l k x r) =
  if p k then Just (maybe (k, x) id (firstPassing p l)) else firstPassing p r

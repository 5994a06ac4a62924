-- Finite sets of ordered elements.
module Data.Set (Set, module Data.Set) where

import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

import qualified Tylab.Base as Base
import qualified Tylab.Map as Map
import Tylab.Set
import qualified Tylab.Tree as Map

infixl 9 \\

empty :: Set a
empty = Set Map.empty

singleton :: a -> Set a
singleton x = Set (Map.singleton x ())

fromList :: Ord a => [a] -> Set a
fromList xs = Set (Map.fromList (entries xs))

fromAscList :: Eq a => [a] -> Set a
fromAscList xs = Set (Map.fromAscList (entries xs))

fromDescList :: Eq a => [a] -> Set a
fromDescList xs = Set (Map.fromDescList (entries xs))

fromDistinctAscList :: [a] -> Set a
fromDistinctAscList xs = Set (Map.fromDistinctAscList (entries xs))

fromDistinctDescList :: [a] -> Set a
fromDistinctDescList xs = Set (Map.fromDistinctDescList (entries xs))

powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (Base.map fromDistinctAscList (subsets (toList s)))
  where
    subsets xs = [] : nonEmpty xs
    nonEmpty [] = []
    nonEmpty (x : xs) = Base.map (x :) (subsets xs) ++ nonEmpty xs

insert :: Ord a => a -> Set a -> Set a
insert x (Set m) = Set (Map.insert x () m)

delete :: Ord a => a -> Set a -> Set a
delete x (Set m) = Set (Map.delete x m)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s = fmap (\stays -> if stays then insert x s else delete x s) (f (member x s))

member :: Ord a => a -> Set a -> Bool
member x (Set m) = Map.member x m

notMember :: Ord a => a -> Set a -> Bool
notMember x (Set m) = Map.notMember x m

lookupLT :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set m) = fmap fst (Map.lookupLT x m)

lookupLE :: Ord a => a -> Set a -> Maybe a
lookupLE x (Set m) = fmap fst (Map.lookupLE x m)

lookupGT :: Ord a => a -> Set a -> Maybe a
lookupGT x (Set m) = fmap fst (Map.lookupGT x m)

lookupGE :: Ord a => a -> Set a -> Maybe a
lookupGE x (Set m) = fmap fst (Map.lookupGE x m)

null :: Set a -> Bool
null (Set m) = Map.null m

size :: Set a -> Int
size (Set m) = Map.size m

isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set a) (Set b) = Map.isSubmapOf a b

isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf (Set a) (Set b) = Map.isProperSubmapOf a b

disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (Set a) (Set b) = Map.disjoint a b

union :: Ord a => Set a -> Set a -> Set a
union = (<>)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = Base.foldl' union empty sets

difference :: Ord a => Set a -> Set a -> Set a
difference (Set a) (Set b) = Set (Map.difference a b)

(\\) :: Ord a => Set a -> Set a -> Set a
(\\) = difference

intersection :: Ord a => Set a -> Set a -> Set a
intersection (Set a) (Set b) = Set (Map.intersection a b)

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct a b = fromDistinctAscList [(x, y) | x <- toList a, y <- toList b]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion a b = fromDistinctAscList (Base.map Left (toList a) ++ Base.map Right (toList b))

filter :: (a -> Bool) -> Set a -> Set a
filter p (Set m) = Set (Map.filterWithKey (\x _ -> p x) m)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p (Set m) = bothSets (Map.partitionWithKey (\x _ -> p x) m)

takeWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone p = fst . spanAntitone p

dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
dropWhileAntitone p = snd . spanAntitone p

spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone p (Set m) = bothSets (Map.spanAntitone p m)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set m) = bothSets (Map.split x m)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x s = case split x s of (less, more) -> (less, member x s, more)

splitRoot :: Set a -> [Set a]
splitRoot (Set m) = Base.map Set (Map.splitRoot m)

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set m) = Map.lookupIndex x m

findIndex :: Ord a => a -> Set a -> Int
findIndex x = maybe (error "Set.findIndex: element is not in the set") id . lookupIndex x

elemAt :: Int -> Set a -> a
elemAt n (Set m) = fst (Map.elemAt n m)

deleteAt :: Int -> Set a -> Set a
deleteAt n (Set m) = Set (Map.deleteAt n m)

take :: Int -> Set a -> Set a
take n = fst . splitAt n

drop :: Int -> Set a -> Set a
drop n = snd . splitAt n

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n (Set m) = bothSets (Map.splitAt n m)

map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set m) = Set (Map.mapKeys f m)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set m) = Set (Map.mapKeysMonotonic f m)

foldr :: (a -> b -> b) -> b -> Set a -> b
foldr = Base.foldr

fold :: (a -> b -> b) -> b -> Set a -> b
fold = Base.foldr

foldl :: (a -> b -> a) -> a -> Set b -> a
foldl = Base.foldl

foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr' = Base.foldr'

foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl' = Base.foldl'

lookupMin :: Set a -> Maybe a
lookupMin (Set m) = fmap fst (Map.lookupMin m)

findMin :: Set a -> a
findMin = maybe (error "Set.findMin: empty set has no minimal element") id . lookupMin

deleteMin :: Set a -> Set a
deleteMin (Set m) = Set (Map.deleteMin m)

deleteFindMin :: Set a -> (a, Set a)
deleteFindMin s = (findMin s, deleteMin s)

minView :: Set a -> Maybe (a, Set a)
minView s = fmap (\x -> (x, deleteMin s)) (lookupMin s)

lookupMax :: Set a -> Maybe a
lookupMax (Set m) = fmap fst (Map.lookupMax m)

findMax :: Set a -> a
findMax = maybe (error "Set.findMax: empty set has no maximal element") id . lookupMax

deleteMax :: Set a -> Set a
deleteMax (Set m) = Set (Map.deleteMax m)

deleteFindMax :: Set a -> (a, Set a)
deleteFindMax s = (findMax s, deleteMax s)

maxView :: Set a -> Maybe (a, Set a)
maxView s = fmap (\x -> (x, deleteMax s)) (lookupMax s)

toList :: Set a -> [a]
toList (Set m) = Map.keys m

elems :: Set a -> [a]
elems = toList

toAscList :: Set a -> [a]
toAscList = toList

toDescList :: Set a -> [a]
toDescList (Set m) = Base.map fst (Map.toDescList m)

valid :: Ord a => Set a -> Bool
valid (Set m) = Map.valid m

showTree :: Show a => Set a -> String
showTree = showTreeWith True False

-- Draws a node above its children if the tree `hangs`, and otherwise between them.
showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hangs isWide (Set m) = unlines (drawing "" "" "" m)
  where
    drawing _ own _ Map.Leaf = [own ++ "|"]
    drawing _ own _ (Map.Node _ Map.Leaf x _ Map.Leaf) = [own ++ show x]
    drawing above own below (Map.Node _ l x _ r)
      | hangs = [own ++ show x] ++ gap below ++ under "|  " l ++ gap below ++ under "   " r
      | otherwise = over r ++ gap above ++ [own ++ show x] ++ gap below ++ under "   " l
      where
        over = drawing (above ++ "   ") (above ++ "+--") (above ++ "|  ")
        under rail = drawing (below ++ "|  ") (below ++ "+--") (below ++ rail)
    gap margin = [margin ++ "|" | isWide]

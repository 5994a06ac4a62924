-- Finite sets of `Int`.
module Data.IntSet (IntSet, Key, module Data.IntSet) where

import Prelude hiding (filter, foldl, foldr, map, null)

import qualified Data.Foldable as Foldable
import qualified Data.Set as Set
import Tylab.IntKeys

infixl 9 \\

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton k = IntSet (Set.singleton k)

fromList :: [Key] -> IntSet
fromList keys = IntSet (Set.fromList keys)

fromAscList :: [Key] -> IntSet
fromAscList keys = IntSet (Set.fromAscList keys)

fromDistinctAscList :: [Key] -> IntSet
fromDistinctAscList keys = IntSet (Set.fromDistinctAscList keys)

insert :: Key -> IntSet -> IntSet
insert k (IntSet s) = IntSet (Set.insert k s)

delete :: Key -> IntSet -> IntSet
delete k (IntSet s) = IntSet (Set.delete k s)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f k (IntSet s) = fmap IntSet (Set.alterF f k s)

member :: Key -> IntSet -> Bool
member k (IntSet s) = Set.member k s

notMember :: Key -> IntSet -> Bool
notMember k (IntSet s) = Set.notMember k s

lookupLT :: Key -> IntSet -> Maybe Key
lookupLT k (IntSet s) = Set.lookupLT k s

lookupLE :: Key -> IntSet -> Maybe Key
lookupLE k (IntSet s) = Set.lookupLE k s

lookupGT :: Key -> IntSet -> Maybe Key
lookupGT k (IntSet s) = Set.lookupGT k s

lookupGE :: Key -> IntSet -> Maybe Key
lookupGE k (IntSet s) = Set.lookupGE k s

null :: IntSet -> Bool
null (IntSet s) = Set.null s

size :: IntSet -> Int
size (IntSet s) = Set.size s

isSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet a) (IntSet b) = Set.isSubsetOf a b

isProperSubsetOf :: IntSet -> IntSet -> Bool
isProperSubsetOf (IntSet a) (IntSet b) = Set.isProperSubsetOf a b

disjoint :: IntSet -> IntSet -> Bool
disjoint (IntSet a) (IntSet b) = Set.disjoint a b

union :: IntSet -> IntSet -> IntSet
union (IntSet a) (IntSet b) = IntSet (Set.union a b)

unions :: Foldable f => f IntSet -> IntSet
unions sets = Foldable.foldl' union empty sets

difference :: IntSet -> IntSet -> IntSet
difference (IntSet a) (IntSet b) = IntSet (Set.difference a b)

(\\) :: IntSet -> IntSet -> IntSet
IntSet a \\ IntSet b = IntSet (a Set.\\ b)

intersection :: IntSet -> IntSet -> IntSet
intersection (IntSet a) (IntSet b) = IntSet (Set.intersection a b)

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet s) = IntSet (Set.filter f s)

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet s) = bothSets (Set.partition f s)

split :: Key -> IntSet -> (IntSet, IntSet)
split k (IntSet s) = bothSets (Set.split k s)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember k (IntSet s) =
  case Set.splitMember k s of (less, found, more) -> (IntSet less, found, IntSet more)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet s) = fmap IntSet (Set.splitRoot s)

map :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet s) = IntSet (Set.map f s)

mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
mapMonotonic f (IntSet s) = IntSet (Set.mapMonotonic f s)

foldr :: (Key -> b -> b) -> b -> IntSet -> b
foldr f x (IntSet s) = Set.foldr f x s

fold :: (Key -> b -> b) -> b -> IntSet -> b
fold f x (IntSet s) = Set.fold f x s

foldl :: (a -> Key -> a) -> a -> IntSet -> a
foldl f x (IntSet s) = Set.foldl f x s

foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldr' f x (IntSet s) = Set.foldr' f x s

foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl' f x (IntSet s) = Set.foldl' f x s

findMin :: IntSet -> Key
findMin (IntSet s) = Set.findMin s

deleteMin :: IntSet -> IntSet
deleteMin (IntSet s) = IntSet (Set.deleteMin s)

deleteFindMin :: IntSet -> (Key, IntSet)
deleteFindMin (IntSet s) = fmap IntSet (Set.deleteFindMin s)

minView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet s) = fmap (fmap IntSet) (Set.minView s)

findMax :: IntSet -> Key
findMax (IntSet s) = Set.findMax s

deleteMax :: IntSet -> IntSet
deleteMax (IntSet s) = IntSet (Set.deleteMax s)

deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMax (IntSet s) = fmap IntSet (Set.deleteFindMax s)

maxView :: IntSet -> Maybe (Key, IntSet)
maxView (IntSet s) = fmap (fmap IntSet) (Set.maxView s)

toList :: IntSet -> [Key]
toList (IntSet s) = Set.toList s

elems :: IntSet -> [Key]
elems (IntSet s) = Set.elems s

toAscList :: IntSet -> [Key]
toAscList (IntSet s) = Set.toAscList s

toDescList :: IntSet -> [Key]
toDescList (IntSet s) = Set.toDescList s

showTree :: IntSet -> String
showTree (IntSet s) = Set.showTree s

showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hangs isWide (IntSet s) = Set.showTreeWith hangs isWide s

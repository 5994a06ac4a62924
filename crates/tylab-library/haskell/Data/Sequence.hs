{-# LANGUAGE PatternSynonyms, ViewPatterns, TypeFamilies, DeriveTraversable #-}
-- Finite sequences, with constant time at both ends, and logarithmic time to index, split and join.
module Data.Sequence (Seq (Empty, (:<|), (:|>)), module Data.Sequence) where

import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt
  , take, unzip, zip, zip3, zipWith, zipWith3 )

import Control.Applicative (Alternative)
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus, ap)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Array (Array, Ix, elems)
import Data.Foldable (toList)
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import qualified Data.List as List
import Data.String (IsString (..))
import Tylab.FingerTree (Part (One), Seq (Nil))
import qualified Tylab.FingerTree as Tree

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

pattern Empty :: Seq a
pattern Empty = Nil

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| xs <- (viewl -> x :< xs) where
  x :<| xs = x <| xs

pattern (:|>) :: Seq a -> a -> Seq a
pattern xs :|> x <- (viewr -> xs :> x) where
  xs :|> x = xs |> x

instance Eq a => Eq (Seq a) where
  a == b = length a == length b && toList a == toList b

instance Ord a => Ord (Seq a) where
  compare a b = compare (toList a) (toList b)

instance Show a => Show (Seq a) where
  showsPrec d xs = showParen (d > 10) (showString "fromList " . shows (toList xs))

instance Read a => Read (Seq a) where
  readsPrec d = readParen (d > 10) $ \text ->
    [(fromList xs, rest) | ("fromList", list) <- lex text, (xs, rest) <- readsPrec 11 list]

instance Eq1 Seq where
  liftEq f a b = length a == length b && liftEq f (toList a) (toList b)

instance Ord1 Seq where
  liftCompare f a b = liftCompare f (toList a) (toList b)

instance Show1 Seq where
  liftShowsPrec _ many d = showsUnaryWith (\_ -> many) "fromList" d . toList

instance Read1 Seq where
  liftReadsPrec _ many = readsData (readsUnaryWith (\_ -> many) "fromList" fromList)

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance Semigroup (Seq a) where
  (<>) = (><)

instance Monoid (Seq a) where
  mempty = Nil

instance Functor Seq where
  fmap = Tree.mapTree

instance Foldable Seq where
  foldr = Tree.foldRight
  foldl = Tree.foldLeft
  length = length
  null = null

instance Traversable Seq where
  traverse f = fmap fromList . traverse f . toList

instance Applicative Seq where
  pure = singleton
  (<*>) = ap

instance Monad Seq where
  xs >>= f = Foldable.foldl' (\done x -> done >< f x) Nil xs

instance MonadFail Seq where
  fail _ = Nil

instance MonadFix Seq where
  mfix f = fromFunction (length (f strict)) (\i -> fix (\x -> index (f x) i))
    where
      strict = error "mfix for Data.Sequence.Seq applied to strict function."

instance MonadZip Seq where
  mzipWith = zipWith
  munzip = unzip

instance Alternative Seq where
  empty = Nil
  (<|>) = (><)

instance MonadPlus Seq

-- Building

empty :: Seq a
empty = Nil

singleton :: a -> Seq a
singleton x = x <| Nil

(<|) :: a -> Seq a -> Seq a
x <| xs = Tree.cons (One x) xs

(|>) :: Seq a -> a -> Seq a
xs |> x = Tree.snoc xs (One x)

(><) :: Seq a -> Seq a -> Seq a
xs >< ys = Tree.append xs [] ys

fromList :: [a] -> Seq a
fromList xs = List.foldl' (|>) Nil xs

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f
  | n < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = fromList (map f [0 .. n - 1])

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . elems

replicate :: Int -> a -> Seq a
replicate n x
  | n < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = Tree.copies n (One x)

replicateA :: Applicative f => Int -> f a -> f (Seq a)
replicateA n action = sequenceA (replicate n action)

replicateM :: Applicative m => Int -> m a -> m (Seq a)
replicateM = replicateA

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n xs
  | n <= length xs = take n xs
  | null xs = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = cycleTaking n (xs >< xs)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x
  | n < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take n (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f = fromList . List.unfoldr f

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = reverse . unfoldr (fmap (\(seed, x) -> (x, seed)) . f)

-- The ends

null :: Seq a -> Bool
null xs = length xs == 0

length :: Seq a -> Int
length = Tree.size

viewl :: Seq a -> ViewL a
viewl xs = case Tree.first xs of
  Just (One x, rest) -> x :< rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr xs = case Tree.last xs of
  Just (rest, One x) -> rest :> x
  _ -> EmptyR

-- By position

lookup :: Int -> Seq a -> Maybe a
lookup i xs = if 0 <= i && i < length xs then Tree.at i xs Just else Nothing

(!?) :: Seq a -> Int -> Maybe a
xs !? i = lookup i xs

index :: Seq a -> Int -> a
index xs i = maybe (error ("index out of bounds in call to: Data.Sequence.index " ++ show i)) id (lookup i xs)

update :: Int -> a -> Seq a -> Seq a
update i new = adjust (const new) i

adjust :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i xs = maybe xs (\old -> Tree.replace i (f old) xs) (lookup i xs)

adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust' f i xs = maybe xs (\old -> (Tree.replace i $! f old) xs) (lookup i xs)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt i xs
  | i <= 0 = (Nil, xs)
  | i >= length xs = (xs, Nil)
  | otherwise = case Tree.cut i xs of (front, part, rest) -> (front, Tree.cons part rest)

take :: Int -> Seq a -> Seq a
take i = fst . splitAt i

drop :: Int -> Seq a -> Seq a
drop i = snd . splitAt i

insertAt :: Int -> a -> Seq a -> Seq a
insertAt i x xs = case splitAt i xs of (front, rest) -> Tree.append front [One x] rest

deleteAt :: Int -> Seq a -> Seq a
deleteAt i xs
  | i < 0 || i >= length xs = xs
  | otherwise = case Tree.cut i xs of (front, _, rest) -> front >< rest

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf n xs
  | null xs = Nil
  | n <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = unfoldr (\rest -> if null rest then Nothing else Just (splitAt n rest)) xs

tails :: Seq a -> Seq (Seq a)
tails xs = fromFunction (length xs + 1) (`drop` xs)

inits :: Seq a -> Seq (Seq a)
inits xs = fromFunction (length xs + 1) (`take` xs)

-- Searching

findIndicesL :: (a -> Bool) -> Seq a -> [Int]
findIndicesL p = List.findIndices p . toList

findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesR p xs = map (length xs - 1 -) (List.findIndices p (foldl (flip (:)) [] xs))

findIndexL :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL p = List.find (const True) . findIndicesL p

findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexR p = List.find (const True) . findIndicesR p

elemIndicesL :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)

elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesR x = findIndicesR (x ==)

elemIndexL :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)

elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexR x = findIndexR (x ==)

breakl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakl p xs = maybe (xs, Nil) (`splitAt` xs) (findIndexL p xs)

breakr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakr p xs = case splitAt (maybe 0 (+ 1) (findIndexR p xs)) xs of (rest, end) -> (end, rest)

spanl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl p = breakl (not . p)

spanr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanr p = breakr (not . p)

takeWhileL :: (a -> Bool) -> Seq a -> Seq a
takeWhileL p = fst . spanl p

takeWhileR :: (a -> Bool) -> Seq a -> Seq a
takeWhileR p = fst . spanr p

dropWhileL :: (a -> Bool) -> Seq a -> Seq a
dropWhileL p = snd . spanl p

dropWhileR :: (a -> Bool) -> Seq a -> Seq a
dropWhileR p = snd . spanr p

-- Every element

filter :: (a -> Bool) -> Seq a -> Seq a
filter p = fromList . List.filter p . toList

partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition p xs = case List.partition p (toList xs) of (yes, no) -> (fromList yes, fromList no)

reverse :: Seq a -> Seq a
reverse xs = Foldable.foldl' (flip (<|)) Nil xs

intersperse :: a -> Seq a -> Seq a
intersperse x = fromList . List.intersperse x . toList

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f start = fromList . List.scanl f start . toList

scanl1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f xs
  | null xs = error "scanl1 takes a nonempty sequence as an argument"
  | otherwise = fromList (List.scanl1 f (toList xs))

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = fromList . List.scanr f end . toList

scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanr1 f xs
  | null xs = error "scanr1 takes a nonempty sequence as an argument"
  | otherwise = fromList (List.scanr1 f (toList xs))

sort :: Ord a => Seq a -> Seq a
sort = sortBy compare

sortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = fromList . List.sortBy order . toList

sortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = fromList . List.sortOn key . toList

unstableSort :: Ord a => Seq a -> Seq a
unstableSort = sort

unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
unstableSortBy = sortBy

unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
unstableSortOn = sortOn

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f = fromList . List.zipWith f [0 ..] . toList

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = foldrWithIndex (\i x rest -> f i x <> rest) mempty

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (\done (i, x) -> f done i x) start . List.zip [0 ..] . toList

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr (uncurry f) end . List.zip [0 ..] . toList

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f a b = fromList (List.zipWith f (toList a) (toList b))

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f a b = zipWith id (zipWith f a b)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f a b c = zipWith id (zipWith3 f a b c)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f

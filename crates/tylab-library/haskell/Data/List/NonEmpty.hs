-- Lists with at least one element.
module Data.List.NonEmpty (NonEmpty (..), module Data.List.NonEmpty) where

import Prelude
  ( Bool, Eq (..), Foldable, Functor (..), Int, Maybe (..), Ord (..), Ordering
  , error, fst, maybe, snd, ($), (.) )

import Data.Function (on)
import qualified Data.List as List
import Tylab.Alternative (Alternative (..))
import Tylab.Base (NonEmpty (..))
import qualified Tylab.Base as Base

infixl 9 !!
infixr 5 <|

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList (x : xs) = x :| xs
fromList [] = error "NonEmpty.fromList: empty list"

toList :: NonEmpty a -> [a]
toList = Base.toList

singleton :: a -> NonEmpty a
singleton x = x :| []

cons :: a -> NonEmpty a -> NonEmpty a
cons x xs = x :| toList xs

(<|) :: a -> NonEmpty a -> NonEmpty a
(<|) = cons

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr f seed = case f seed of (x, next) -> x :| maybe [] (toList . unfoldr f) next

unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold = unfoldr

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 m = Base.liftA2 (:|) m (many m)

xor :: NonEmpty Bool -> Bool
xor = Base.foldr1 (/=)

head :: NonEmpty a -> a
head (x :| _) = x

tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

last :: NonEmpty a -> a
last = List.last . toList

init :: NonEmpty a -> [a]
init = List.init . toList

length :: NonEmpty a -> Int
length = List.length . toList

reverse :: NonEmpty a -> NonEmpty a
reverse = fromList . List.reverse . toList

cycle :: NonEmpty a -> NonEmpty a
cycle = fromList . List.cycle . toList

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse x = fromList . List.intersperse x . toList

scanl1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = fromList . List.scanl1 f . toList

scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanr1 f = fromList . List.scanr1 f . toList

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = fromList . List.sort . toList

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = fromList . List.sortBy order . toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = fromList . List.nub . toList

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = fromList . List.nubBy same . toList

take :: Int -> NonEmpty a -> [a]
take n = List.take n . toList

drop :: Int -> NonEmpty a -> [a]
drop n = List.drop n . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n = List.splitAt n . toList

takeWhile :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p = List.takeWhile p . toList

dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
dropWhile p = List.dropWhile p . toList

filter :: (a -> Bool) -> NonEmpty a -> [a]
filter p = List.filter p . toList

span :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p = List.span p . toList

break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
break p = List.break p . toList

partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition p = List.partition p . toList

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

iterate :: (a -> a) -> a -> NonEmpty a
iterate f = fromList . List.iterate f

repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

inits :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Base.toList

tails :: Foldable f => f a -> NonEmpty [a]
tails = fromList . List.tails . Base.toList

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = fromList . List.insert x . Base.toList

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start = fromList . List.scanl f start . Base.toList

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end = fromList . List.scanr f end . Base.toList

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (compare `on` key)

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Base.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortOn key

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = fromList . group

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = fromList . groupBy same

(!!) :: NonEmpty a -> Int -> a
xs !! n = toList xs List.!! n

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f xs ys = fromList $ List.zipWith f (toList xs) (toList ys)

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = fmap fromList . fromList . List.transpose . toList . fmap toList

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = groupBy1 ((==) `on` key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = groupWith1 key . sortWith key

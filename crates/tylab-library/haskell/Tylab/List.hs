{-# LANGUAGE NoImplicitPrelude, BangPatterns #-}
-- The Prelude's functions on lists and other foldable containers.
module Tylab.List where

import Tylab.Base
import Tylab.Prim

infixl 9 !!
infix 4 `notElem`

head :: [a] -> a
head (x : _) = x
head [] = emptyList "head"

tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyList "tail"

last :: [a] -> a
last [x] = x
last (_ : xs) = last xs
last [] = emptyList "last"

init :: [a] -> [a]
init [_] = []
init (x : xs) = x : init xs
init [] = emptyList "init"

(!!) :: [a] -> Int -> a
list !! position = if position < 0 then error "Prelude.!!: negative index" else go list position
  where
    go :: [b] -> Int -> b
    go [] _ = error "Prelude.!!: index too large"
    go (x : xs) !n = if n == 0 then x else go xs (n - 1)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

concat :: Foldable t => t [a] -> [a]
concat t = go (toList t)
  where
    go [] = []
    go (xs : rest) = xs ++ go rest

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = toList t >>= f

and :: Foldable t => t Bool -> Bool
and t = all id t

or :: Foldable t => t Bool -> Bool
or t = any id t

any :: Foldable t => (a -> Bool) -> t a -> Bool
any p t = go (toList t)
  where
    go [] = False
    go (x : xs) = if p x then True else go xs

all :: Foldable t => (a -> Bool) -> t a -> Bool
all p t = go (toList t)
  where
    go [] = True
    go (x : xs) = if p x then go xs else False

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = go (toList t)
  where
    go [] = return ()
    go (x : xs) = f x >> go xs

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = mapM_ id t

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((k, v) : rest) = if key == k then Just v else lookup key rest

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f done list = done : case list of
  [] -> []
  x : xs -> scanl f (f done x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let rest = scanr f end xs in f x (head rest) : rest

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 f (x : xs@(_ : _)) = let rest = scanr1 f xs in f x (head rest) : rest
scanr1 _ short = short

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle [] = emptyList "cycle"
cycle xs = let ring = xs ++ ring in ring

take :: Int -> [a] -> [a]
take n list
  | n <= 0 = []
  | otherwise = case list of
      [] -> []
      x : xs -> x : take (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      x : xs -> let (front, rest) = splitAt (n - 1) xs in (x : front, rest)

break :: (a -> Bool) -> [a] -> ([a], [a])
break p = span (\x -> not (p x))

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

lines :: String -> [String]
lines [] = []
lines text = let (line, rest) = span (/= '\n') text in line : lines (drop 1 rest)

unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

words :: String -> [String]
words [] = []
words text@(c : more)
  | isSpace c = words more
  | otherwise = let (word, rest) = break isSpace text in word : words rest

unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ if null rest then [] else ' ' : unwords rest

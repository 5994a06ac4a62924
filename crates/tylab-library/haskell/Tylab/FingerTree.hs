-- The 2-3 finger tree behind sequences, after Hinze and Paterson, "Finger trees: a simple
-- general-purpose data structure". All levels share one type: the parts at depth n have height n.
module Tylab.FingerTree where

import Prelude hiding (last)

-- Each end of a `Deep` holds one to four parts, the outermost first. The middle is lazy, which
-- makes the ends take constant amortised time however the tree is shared.
data Seq a = Nil | Single !(Part a) | Deep !Int ![Part a] (Seq a) ![Part a]

data Part a = One a | Two !Int !(Part a) !(Part a) | Three !Int !(Part a) !(Part a) !(Part a)

size :: Seq a -> Int
size Nil = 0
size (Single part) = weight part
size (Deep n _ _ _) = n

weight :: Part a -> Int
weight (One _) = 1
weight (Two n _ _) = n
weight (Three n _ _ _) = n

weights :: [Part a] -> Int
weights [] = 0
weights (part : rest) = weight part + weights rest

two :: Part a -> Part a -> Part a
two a b = Two (weight a + weight b) a b

three :: Part a -> Part a -> Part a -> Part a
three a b c = Three (weight a + weight b + weight c) a b c

children :: Part a -> [Part a]
children (Two _ a b) = [a, b]
children (Three _ a b c) = [a, b, c]
children leaf = [leaf]

cons :: Part a -> Seq a -> Seq a
cons new Nil = Single new
cons new (Single old) = Deep (weight new + weight old) [new] Nil [old]
cons new (Deep n [a, b, c, d] middle back) =
  middle `seq` Deep (weight new + n) [new, a] (cons (three b c d) middle) back
cons new (Deep n front middle back) = Deep (weight new + n) (new : front) middle back

snoc :: Seq a -> Part a -> Seq a
snoc Nil new = Single new
snoc (Single old) new = Deep (weight old + weight new) [old] Nil [new]
snoc (Deep n front middle [d, c, b, a]) new =
  middle `seq` Deep (n + weight new) front (snoc middle (three a b c)) [new, d]
snoc (Deep n front middle back) new = Deep (n + weight new) front middle (new : back)

-- A tree of this size, whose front may be empty.
withFront :: Int -> [Part a] -> Seq a -> [Part a] -> Seq a
withFront n [] middle back = case first middle of
  Just (part, rest) -> Deep n (children part) rest back
  Nothing -> foldr (flip snoc) Nil back
withFront n front middle back = Deep n front middle back

-- A tree of this size, whose back may be empty.
withBack :: Int -> [Part a] -> Seq a -> [Part a] -> Seq a
withBack n front middle [] = case last middle of
  Just (rest, part) -> Deep n front rest (reverse (children part))
  Nothing -> foldr cons Nil front
withBack n front middle back = Deep n front middle back

first :: Seq a -> Maybe (Part a, Seq a)
first (Single part) = Just (part, Nil)
first (Deep n (part : front) middle back) = Just (part, withFront (n - weight part) front middle back)
first _ = Nothing

last :: Seq a -> Maybe (Seq a, Part a)
last (Single part) = Just (Nil, part)
last (Deep n front middle (part : back)) = Just (withBack (n - weight part) front middle back, part)
last _ = Nothing

-- Joins two trees, with some parts between them.
append :: Seq a -> [Part a] -> Seq a -> Seq a
append Nil parts right = foldr cons right parts
append left parts Nil = foldl snoc left parts
append (Single part) parts right = foldr cons right (part : parts)
append left parts (Single part) = foldl snoc left (parts ++ [part])
append (Deep m front a inner) parts (Deep n outer b back) =
  Deep (m + weights parts + n) front (append a (grouped (reverse inner ++ parts ++ outer)) b) back

grouped :: [Part a] -> [Part a]
grouped [a, b] = [two a b]
grouped [a, b, c, d] = [two a b, two c d]
grouped (a : b : c : rest) = three a b c : grouped rest
grouped rest = rest

-- The part that holds a position, with the parts before it and after it.
cutParts :: Int -> [Part a] -> ([Part a], Part a, [Part a])
cutParts i (part : rest)
  | i < weight part = ([], part, rest)
  | otherwise = case cutParts (i - weight part) rest of (a, found, b) -> (part : a, found, b)
cutParts _ [] = error "Data.Sequence: a position lies outside its tree"

-- The same for a tree, in which the position must lie.
cut :: Int -> Seq a -> (Seq a, Part a, Seq a)
cut _ Nil = error "Data.Sequence: a position lies outside its tree"
cut _ (Single part) = (Nil, part, Nil)
cut i (Deep n front middle back)
  | i < start = case cutParts i front of
      (a, found, b) -> (foldr cons Nil a, found, after (weights a) found b middle)
  | i < end = case cut (i - start) middle of
      (left, part, right) -> case cutParts (i - start - size left) (children part) of
        (a, found, b) -> (before left a, found, after (start + size left + weights a) found b right)
  | otherwise = case cutParts (i - end) (reverse back) of
      (a, found, b) -> (before middle a, found, foldr cons Nil b)
  where
    start = weights front
    end = n - weights back
    before left parts = withBack (start + size left + weights parts) front left (reverse parts)
    after taken found parts right = withFront (n - taken - weight found) parts right back

-- Gives the element at a position, which must lie in the tree, to a function.
at :: Int -> Seq a -> (a -> b) -> b
at _ Nil _ = error "Data.Sequence: a position lies outside its tree"
at i (Single part) use = atParts i [part] use
at i (Deep n front middle back) use
  | i < start = atParts i front use
  | i < end = at (i - start) middle use
  | otherwise = atParts (i - end) (reverse back) use
  where
    start = weights front
    end = n - weights back

atParts :: Int -> [Part a] -> (a -> b) -> b
atParts _ [] _ = error "Data.Sequence: a position lies outside its tree"
atParts i (part : rest) use
  | i >= weight part = atParts (i - weight part) rest use
  | One x <- part = use x
  | otherwise = atParts i (children part) use

-- Replaces the element at a position, which must lie in the tree.
replace :: Int -> a -> Seq a -> Seq a
replace _ _ Nil = Nil
replace i new (Single part) = Single (replaceInPart i new part)
replace i new (Deep n front middle back)
  | i < start = Deep n (replaceInParts i new front) middle back
  | i < end = (Deep n front $! replace (i - start) new middle) back
  | otherwise = Deep n front middle (reverse (replaceInParts (i - end) new (reverse back)))
  where
    start = weights front
    end = n - weights back

replaceInParts :: Int -> a -> [Part a] -> [Part a]
replaceInParts _ _ [] = []
replaceInParts i new (part : rest)
  | i < weight part = ((:) $! replaceInPart i new part) rest
  | otherwise = (part :) $! replaceInParts (i - weight part) new rest

replaceInPart :: Int -> a -> Part a -> Part a
replaceInPart i new part = case part of
  One _ -> One new
  _ -> case replaceInParts i new (children part) of
    [a, b] -> two a b
    [a, b, c] -> three a b c
    _ -> part

-- A tree of so many copies of a part, in logarithmic time and space.
copies :: Int -> Part a -> Seq a
copies n part
  | n <= 8 = foldr cons Nil (replicate n part)
  | otherwise = Deep (n * weight part) (replicate (n - 3 * inner - 1) part) middle [part]
  where
    inner = (n - 2) `div` 3
    middle = copies inner (three part part part)

foldRight :: (a -> b -> b) -> b -> Seq a -> b
foldRight f end tree = case tree of
  Nil -> end
  Single part -> onto part end
  Deep _ front middle back -> foldr onto (foldRight f (foldl (flip onto) end back) middle) front
  where
    onto (One x) rest = f x rest
    onto (Two _ a b) rest = onto a (onto b rest)
    onto (Three _ a b c) rest = onto a (onto b (onto c rest))

foldLeft :: (b -> a -> b) -> b -> Seq a -> b
foldLeft f start tree = case tree of
  Nil -> start
  Single part -> onto start part
  Deep _ front middle back -> foldr (flip onto) (foldLeft f (foldl onto start front) middle) back
  where
    onto done (One x) = f done x
    onto done (Two _ a b) = onto (onto done a) b
    onto done (Three _ a b c) = onto (onto (onto done a) b) c

mapTree :: (a -> b) -> Seq a -> Seq b
mapTree f tree = case tree of
  Nil -> Nil
  Single part -> Single (over part)
  Deep n front middle back -> Deep n (map over front) (mapTree f middle) (map over back)
  where
    over (One x) = One (f x)
    over (Two n a b) = Two n (over a) (over b)
    over (Three n a b c) = Three n (over a) (over b) (over c)

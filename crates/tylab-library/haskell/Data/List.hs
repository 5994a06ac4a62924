{-# LANGUAGE BangPatterns #-}
-- Operations on lists.
module Data.List
  ( module Data.List
  , (++), head, last, tail, init, null, length, map, reverse, foldl, foldl', foldl1, foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum, maximumBy, minimumBy
  , scanl, scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break, elem, notElem, lookup, find, filter
  , (!!), zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
  ) where

import Data.Foldable
import Data.Traversable

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : foldr (\y rest -> separator : y : rest) [] xs

intercalate :: [a] -> [[a]] -> [a]
intercalate separator lists = concat (intersperse separator lists)

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

subsequences :: [a] -> [[a]]
subsequences list = [] : go list
  where
    go [] = []
    go (x : xs) = [x] : [zs | ys <- go xs, zs <- [ys, x : ys]]

-- Each round moves one more element to every earlier place in each arrangement of those before
-- it, and leaves the rest alone. So an infinite list works too.
permutations :: [a] -> [[a]]
permutations list = list : rounds [] list
  where
    rounds _ [] = []
    rounds before (x : rest) =
      [placed | order <- permutations before, placed <- places x rest order]
        ++ rounds (x : before) rest
    places _ _ [] = []
    places x rest order@(y : ys) = (x : order ++ rest) : map (y :) (places x rest ys)

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = error "Prelude.foldl1': empty list"

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !done list = done : case list of
  [] -> []
  x : xs -> scanl' f (f done x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f seed = case f seed of
  Just (x, next) -> x : unfoldr f next
  Nothing -> []

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (x : xs) = let rest = dropWhileEnd p xs in if p x && null rest then [] else x : rest

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (run, rest) = span (same x) xs in (x : run) : groupBy same rest

inits :: [a] -> [[a]]
inits list = [] : zipWith (\n _ -> take n list) [1 ..] list

tails :: [a] -> [[a]]
tails list = list : if null list then [] else tails (tail list)

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = skip suffix list
  where
    skip (_ : xs) (_ : ys) = skip xs ys
    skip (_ : _) [] = False
    skip [] surplus = suffix == drop (length surplus) list

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = any (isPrefixOf part) (tails list)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x : xs) =
  let (yes, no) = partition p xs in if p x then (x : yes, no) else (yes, x : no)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p list = fmap fst (uncons (findIndices p list))

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p list = [n | (n, x) <- zip [0 ..] list, p x]

nub :: Eq a => [a] -> [a]
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = go []
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\) :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ xs [] = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys

union :: Eq a => [a] -> [a] -> [a]
union = unionBy (==)

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect = intersectBy (==)

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | GT <- order x y = y : insertBy order x ys
insertBy _ x ys = x : ys

sort :: Ord a => [a] -> [a]
sort = sortBy compare

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key list =
  map snd (sortBy (\x y -> compare (fst x) (fst y)) [k `seq` (k, x) | x <- list, let k = key x])

-- A stable merge sort that starts from the runs that are already in order.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRounds (runs list)
  where
    runs [] = []
    runs (x : xs) = extend [] x xs
    extend run x (y : ys) = case order x y of
      GT -> reverse (x : run) : extend [] y ys
      _ -> extend (x : run) y ys
    extend run x [] = [reverse (x : run)]
    mergeRounds [] = []
    mergeRounds [sorted] = sorted
    mergeRounds several = mergeRounds (neighbours several)
    neighbours (xs : ys : rest) = merge xs ys : neighbours rest
    neighbours short = short
    merge [] right = right
    merge left [] = left
    merge left@(x : xs) right@(y : ys) = case order x y of
      GT -> y : merge left ys
      _ -> x : merge xs right

genericLength :: Num i => [a] -> i
genericLength list = foldr (\_ n -> 1 + n) 0 list

genericTake :: Integral i => i -> [a] -> [a]
genericTake n list = fst (genericSplitAt n list)

genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n list = if n <= 0 || null list then list else genericDrop (n - 1) (tail list)

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n list
  | n > 0, x : xs <- list = let (front, rest) = genericSplitAt (n - 1) xs in (x : front, rest)
  | otherwise = ([], list)

genericIndex :: Integral i => [a] -> i -> a
genericIndex list n
  | n < 0 = error "List.genericIndex: negative argument."
  | x : _ <- genericDrop n list = x
  | otherwise = error "List.genericIndex: index too large."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = if n <= 0 then [] else x : genericReplicate (n - 1) x

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 f ws xs ys zs = zipWith ($) (zipWith3 f ws xs ys) zs

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr step ([], [], [], [])
  where
    step (w, x, y, z) ~(ws, xs, ys, zs) =
      (w : ws, x : xs, y : ys, z : zs)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 f vs ws xs ys zs = zipWith ($) (zipWith4 f vs ws xs ys) zs

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr step ([], [], [], [], [])
  where
    step (v, w, x, y, z) ~(vs, ws, xs, ys, zs) =
      (v : vs, w : ws, x : xs, y : ys, z : zs)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> g)
  -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 f us vs ws xs ys zs = zipWith ($) (zipWith5 f us vs ws xs ys) zs

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr step ([], [], [], [], [], [])
  where
    step (u, v, w, x, y, z) ~(us, vs, ws, xs, ys, zs) =
      (u : us, v : vs, w : ws, x : xs, y : ys, z : zs)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h)
  -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 f ts us vs ws xs ys zs = zipWith ($) (zipWith6 f ts us vs ws xs ys) zs

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 = foldr step ([], [], [], [], [], [], [])
  where
    step (t, u, v, w, x, y, z) ~(ts, us, vs, ws, xs, ys, zs) =
      (t : ts, u : us, v : vs, w : ws, x : xs, y : ys, z : zs)

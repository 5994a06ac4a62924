{-# LANGUAGE GADTs #-}
-- Everyday functions on vectors that know their length, without signatures.
module Vectors where

data Z
data S n

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

data Count n where
  None :: Count Z
  More :: Count n -> Count (S n)

data Fin n where
  First :: Fin (S n)
  Next :: Fin n -> Fin (S n)

data Sum m n k where
  SumZ :: Sum Z n n
  SumS :: Sum m n k -> Sum (S m) n (S k)

data Shift m n k where
  Done :: Shift Z n n
  Shift :: Shift m (S n) k -> Shift (S m) n k

data AtMost m n where
  Least :: AtMost Z n
  Both :: AtMost m n -> AtMost (S m) (S n)

data Some a where
  Some :: Vec n a -> Some a

-- expect gadt|gadt:extended=true toList :: Vec n a -> [a]
toList Nil = []
toList (Cons x xs) = x : toList xs

-- expect gadt|gadt:extended=true size :: Num b => Vec n a -> b
size Nil = 0
size (Cons _ xs) = 1 + size xs

-- expect gadt|gadt:extended=true total :: Num a => Vec n a -> a
total Nil = 0
total (Cons x xs) = x + total xs

-- expect gadt|gadt:extended=true vmap :: (a -> b) -> Vec n a -> Vec n b
vmap _ Nil = Nil
vmap f (Cons x xs) = Cons (f x) (vmap f xs)

-- expect gadt|gadt:extended=true vfoldr :: (a -> b -> b) -> b -> Vec n a -> b
vfoldr _ z Nil = z
vfoldr f z (Cons x xs) = f x (vfoldr f z xs)

-- expect gadt|gadt:extended=true vfoldl :: (b -> a -> b) -> b -> Vec n a -> b
vfoldl _ z Nil = z
vfoldl f z (Cons x xs) = vfoldl f (f z x) xs

-- expect gadt|gadt:extended=true vzipWith :: (a -> b -> c) -> Vec n a -> Vec n b -> Vec n c
vzipWith _ Nil Nil = Nil
vzipWith f (Cons x xs) (Cons y ys) = Cons (f x y) (vzipWith f xs ys)

-- expect gadt|gadt:extended=true vunzip :: Vec n (a, b) -> (Vec n a, Vec n b)
vunzip Nil = (Nil, Nil)
vunzip (Cons (x, y) rest) = (Cons x xs, Cons y ys)
  where
    (xs, ys) = vunzip rest

-- expect gadt|gadt:extended=true same :: Eq a => Vec n a -> Vec n a -> Bool
same Nil Nil = True
same (Cons x xs) (Cons y ys) = x == y && same xs ys

-- expect gadt|gadt:extended=true second :: Vec (S (S n)) a -> a
second (Cons _ (Cons x _)) = x

-- expect gadt|gadt:extended=true firstOr :: a -> Vec n a -> a
firstOr _ (Cons x _) = x
firstOr x _ = x

-- expect gadt|gadt:extended=true copies :: Count n -> a -> Vec n a
copies None _ = Nil
copies (More n) x = Cons x (copies n x)

-- expect gadt|gadt:extended=true count :: Vec n a -> Count n
count Nil = None
count (Cons _ xs) = More (count xs)

-- expect gadt|gadt:extended=true vtraverse :: Applicative f => (a -> f b) -> Vec n a -> f (Vec n b)
vtraverse _ Nil = pure Nil
vtraverse f (Cons x xs) = Cons <$> f x <*> vtraverse f xs

-- expect gadt snoc rejected
-- expect gadt:extended=true snoc :: Vec n a -> a -> Vec (S n) a
snoc Nil y = Cons y Nil
snoc (Cons x xs) y = Cons x (snoc xs y)

-- expect gadt:extended=true backwards :: Vec n a -> Vec n a
backwards Nil = Nil
backwards (Cons x xs) = snoc (backwards xs) x

-- expect gadt append rejected
-- expect gadt:extended=true append :: Sum m n k -> Vec m a -> Vec n a -> Vec k a
append SumZ Nil ys = ys
append (SumS p) (Cons x xs) ys = Cons x (append p xs ys)

-- expect gadt cut rejected
-- expect gadt:extended=true cut :: Sum m n k -> Vec k a -> (Vec m a, Vec n a)
cut SumZ xs = (Nil, xs)
cut (SumS p) (Cons x xs) = case cut p xs of
  (front, back) -> (Cons x front, back)

-- expect gadt reverseOnto rejected
-- expect gadt:extended=true reverseOnto :: Shift m n k -> Vec m a -> Vec n a -> Vec k a
reverseOnto Done Nil done = done
reverseOnto (Shift p) (Cons x xs) done = reverseOnto p xs (Cons x done)

-- expect gadt at rejected
-- expect gadt:extended=true at :: Fin n -> Vec n a -> a
at First (Cons x _) = x
at (Next i) (Cons _ xs) = at i xs

-- expect gadt at' rejected
-- expect gadt:extended=true at' accepted
at' (Cons x _) First = x
at' (Cons _ xs) (Next i) = at' xs i

-- expect gadt update rejected
-- expect gadt:extended=true update :: Fin n -> a -> Vec n a -> Vec n a
update First y (Cons _ xs) = Cons y xs
update (Next i) y (Cons x xs) = Cons x (update i y xs)

-- expect gadt prefix rejected
-- expect gadt:extended=true prefix :: AtMost m n -> Vec n a -> Vec m a
prefix Least _ = Nil
prefix (Both p) (Cons x xs) = Cons x (prefix p xs)

-- expect gadt:extended=true final :: Vec (S n) a -> a
final (Cons x Nil) = x
final (Cons _ xs@(Cons _ _)) = final xs

-- expect gadt:extended=true front :: Vec (S n) a -> Vec n a
front (Cons _ Nil) = Nil
front (Cons x xs@(Cons _ _)) = Cons x (front xs)

-- expect gadt:extended=true insert :: Ord a => a -> Vec n a -> Vec (S n) a
insert x Nil = Cons x Nil
insert x whole@(Cons y ys)
  | x <= y = Cons x whole
  | otherwise = Cons y (insert x ys)

-- expect gadt:extended=true sort :: Ord a => Vec n a -> Vec n a
sort Nil = Nil
sort (Cons x xs) = insert x (sort xs)

-- expect gadt scan rejected
-- expect gadt:extended=true scan :: (b -> a -> b) -> b -> Vec n a -> Vec (S n) b
scan _ z Nil = Cons z Nil
scan f z (Cons x xs) = Cons z (scan f (f z x) xs)

-- expect gadt:extended=true transpose :: Count n -> Vec m (Vec n a) -> Vec n (Vec m a)
transpose n Nil = copies n Nil
transpose n (Cons row rows) = vzipWith Cons row (transpose n rows)

-- expect gadt tabulate rejected
-- expect gadt:extended=true tabulate :: Count n -> (Fin n -> a) -> Vec n a
tabulate None _ = Nil
tabulate (More n) f = Cons (f First) (tabulate n (f . Next))

-- expect gadt weaken rejected
-- expect gadt:extended=true weaken accepted
weaken First = First
weaken (Next i) = Next (weaken i)

-- expect gadt transitive rejected
-- expect gadt:extended=true transitive accepted
transitive Least _ = Least
transitive (Both p) (Both q) = Both (transitive p q)

-- expect gadt plusZero rejected
-- expect gadt:extended=true plusZero :: Count n -> Sum n Z n
plusZero None = SumZ
plusZero (More n) = SumS (plusZero n)

-- expect gadt|gadt:extended=true fromList :: [a] -> Some a
fromList [] = Some Nil
fromList (x : xs) = case fromList xs of
  Some rest -> Some (Cons x rest)

-- expect gadt|gadt:extended=true keep :: (a -> Bool) -> Vec n a -> Some a
keep _ Nil = Some Nil
keep p (Cons x xs) = case keep p xs of
  Some rest | p x -> Some (Cons x rest)
            | otherwise -> Some rest

-- expect gadt:extended=true sized :: Count n -> [a] -> Maybe (Vec n a)
sized None [] = Just Nil
sized (More n) (x : xs) = fmap (Cons x) (sized n xs)
sized _ _ = Nothing

-- expect gadt|gadt:extended=true evens :: Vec n a -> [a]
evens Nil = []
evens (Cons x xs) = x : odds xs

-- expect gadt|gadt:extended=true odds :: Vec n a -> [a]
odds Nil = []
odds (Cons _ xs) = evens xs

-- expect gadt|gadt:extended=true dot :: Num a => Vec n a -> Vec n a -> a
dot xs ys = go xs ys 0
  where
    go Nil Nil done = done
    go (Cons a as) (Cons b bs) done = go as bs (done + a * b)

-- `gadt` rejects `append`, which causes no ambiguity in what uses it.
-- expect gadt sorted :: [Integer]
-- expect gadt:extended=true sorted = [1,2,3]
sorted = toList (sort (append (SumS SumZ) (Cons 3 Nil) (backwards (Cons 1 (Cons 2 Nil)))))

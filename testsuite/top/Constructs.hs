{-# LANGUAGE LambdaCase, MultiWayIf, TupleSections, ScopedTypeVariables, BangPatterns #-}
-- One binding for each rule, with the type that GHC gives it.
module Constructs where

data Stock a = Shelf {item :: a, amount :: Int} | Ordered {item :: a} | SoldOut

-- expect top around :: (Num a, Enum a) => a -> [a]
around n = [-n, 1 - n .. n]

-- expect top halves :: Fractional a => [a] -> ([a], [a])
halves xs = (map (/ 2) xs, map (2 /) xs)

-- expect top tagged :: a -> (Char, a, Bool)
tagged x = ('t',,True) x

-- expect top pythagorean :: (Num a, Enum a, Eq a) => a -> [(a, a)]
pythagorean n = [(a, b) | a <- [1 .. n], let square k = k * k, b <- [a .. n], square a + square b == square n]

-- expect top sign :: (Num a, Ord a) => a -> Ordering
sign x = if | x < 0 -> LT
            | x > 0 -> GT
            | otherwise -> EQ

-- expect top heads :: [[a]] -> [Maybe a]
heads xss = map (\case { [] -> Nothing; x : _ -> Just x }) xss

-- expect top price :: Eq a => [(a, Int)] -> a -> Int
price table key
  | Just cents <- lookup key table, let doubled = 2 * cents, doubled > 0 = doubled
  | otherwise = fallback
  where fallback = length table

-- An update may change the type of a record.
-- expect top relabel :: a -> Stock b -> Stock a
relabel new stock = stock {item = new}

-- expect top restock :: Stock a -> Stock a
restock stock@Shelf {amount = !n} = stock {amount = n + 1}
restock ~other = Shelf {item = item other, amount = 0}

-- expect top twice :: Monad m => m a -> m (a, a)
twice action = do
  first <- action
  let keep = id
  second <- keep action
  keep return (first, second)

-- Only a pattern that can fail needs MonadFail.
-- expect top firstOf :: MonadFail m => m [a] -> m a
firstOf action = do { x : _ <- action; return x }

-- expect top leftOf :: Monad m => m (a, b) -> m a
leftOf action = do { (x, _) <- action; return x }

-- expect top notMonadic :: Char
notMonadic = do { let { c = 'c' }; c }

-- expect top same :: a -> a
-- expect top flag :: Bool
same :: a -> a
(same, flag) = (id, True)

-- expect top evens :: [a] -> [a]
-- expect top odds :: [a] -> [a]
evens [] = []
evens (x : xs) = x : odds xs
odds [] = []
odds (_ : xs) = evens xs

-- expect top padded :: a -> [a] -> [a]
padded :: forall a. a -> [a] -> [a]
padded x (xs :: [a]) = padding ++ xs
  where
    padding :: [a]
    padding = [x, x]

-- expect top depth :: Int -> a -> Int
depth :: Int -> a -> Int
depth 0 _ = 0
depth n x = 1 + depth (n - 1) (x, x)

-- expect top restricted :: Integer
restricted = sum (map ((\n -> n * n) :: Num a => a -> a) [1, 2, 3])

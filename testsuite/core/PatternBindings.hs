{-# LANGUAGE BangPatterns #-}
-- A pattern binding is a tuple of its variables, and a selector for each.
-- expect w|m|top * accepted
module PatternBindings where

-- expect w|m|top same :: a -> a
-- expect w|m|top one :: Integer
(same, one) = (id, 1)

narrow :: Int -> Int
(narrow, wide) = (id, const)

small :: Int
[small, alsoSmall] = [1, 2]

-- expect w|m|top odds :: [Integer]
(evens, odds) = (0 : map succ odds, map succ evens)

(signedLoop, plainLoop) = (1 : plainLoop, 2 : plainLoop) where
signedLoop :: [Int]

_ = 1 + 2
() = ()
Just _ = Just show <*> Just 'x'

(guarded, _)
  | one > 0 = ('y', 1.5)
  | otherwise = ('n', 2)

(first, rest) = splitUp "abc"
splitUp (x : xs) = (x, if null xs then rest else xs)

local flag = (left 'x', left flag, n, whole)
  where
    (left, _) = (id, [])
    whole@(n, _) = (3, flag)

forced x
  | y > 0 = y
  where
    !y = x + 1
    !(Just _) = Just x
forced _ = 0

Right (lost, found) = return (id, [])

-- More variables than one tuple takes.
-- expect w|m|top v17 :: Char
-- expect w v16 = 'q'
v3 :: Char
[v0, v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17] = ['a' .. 'r']

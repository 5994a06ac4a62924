{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}
-- Functional dependencies improve types from other constraints, from givens and from instances.
module Dependencies where

class Store s item | s -> item where
  blank :: s
  put :: item -> s -> s
  items :: s -> [item]

instance Store [a] a where
  blank = []
  put = (:)
  items = id

-- expect w|m|top putTwo :: Store s a => a -> a -> s -> s
putTwo x y = put x . put y

-- expect w|m|top letters :: [Char]
letters = items "abc"

-- expect w|m|top size :: Store s a => s -> Int
size store = length (items store)

-- expect w|m|top copy :: Store s item => s -> s
copy :: Store s item => s -> s
copy store = foldr put blank (items store)

-- expect w|m|top mixed rejected
mixed store = put 'c' (put True store)

-- expect w|m|top wrongItem rejected
wrongItem = put True "abc"

-- A given that an instance would also reduce.
-- expect w|m|top sameLists accepted
sameLists :: Eq [a] => [a] -> Bool
sameLists xs = let same ys = ys == reverse ys && null (ys ++ xs) in same xs

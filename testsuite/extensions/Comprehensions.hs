{-# LANGUAGE ParallelListComp #-}
module Comprehensions where

import Prelude hiding (zip)

-- expect auto|w|m|top|gadt|hml numbered = [(1,'a'),(3,'b')]
numbered = [(n, c) | n <- [1 :: Int ..], odd n | c <- "ab"]

-- expect auto|w|m|top|gadt|hml three = ["aAx","bBx"]
three = [[a, b, c] | a <- "abc" | Just b <- [Just 'A', Nothing, Just 'B'] | _ <- "..", let c = 'x']

-- expect auto|w|m|top|gadt pairs :: [a] -> [b] -> [(a, b)]
pairs xs ys = [(x, y) | x <- xs | y <- ys]

-- expect auto|w|m|top|gadt|hml apart reports N0001
apart = [y | x <- "a" | y <- [x]]

-- expect auto|w|m|top|gadt|hml repeated reports N0007
repeated = [x | x <- "a" | x <- "b"]

-- The program of docs/tutorial.md. It has one mistake.
module First where

import Data.List (sort)

median :: Ord a => [a] -> a
median xs = sort xs !! (length xs `div` 2)

mean :: [Double] -> Double
mean xs = sum xs / length xs

spread :: [Int] -> Int
spread xs = maximum xs - minimum xs

main :: IO ()
main = print (median "tutorial", mean [1, 2, 6], spread [4, 9])

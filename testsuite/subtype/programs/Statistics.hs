{-# LANGUAGE Subtyping #-}
-- Summary statistics, with no `fromIntegral`.
module Main where

import Data.List (sort, sortBy, group)
import Data.Ord (comparing)
import Text.Printf (printf)

mean :: [Double] -> Double
mean xs = sum xs / length xs

variance xs = sum [(x - m) ^ 2 | x <- xs] / (length xs - 1)
  where m = mean xs

median :: [Double] -> Double
median xs
  | odd n = sorted !! half
  | otherwise = (sorted !! (half - 1) + sorted !! half) / 2
  where
    sorted = sort xs
    n = length xs
    half = n `div` 2

mode xs = head (last (sortBy (comparing length) (group (sort xs))))

histogram :: Int -> [Double] -> [(Int, Int)]
histogram width xs = [(head g * width, length g) | g <- group (sort [floor (x / width) | x <- xs])]

percentile p xs = sort xs !! min (length xs - 1) (truncate (p / 100 * length xs))

scores :: [Int]
scores = [72, 85, 91, 64, 85, 78, 99, 53]

main :: IO ()
main = do
  putStrLn ("mean " ++ show (mean scores))
  printf "deviation %.3f of %d\n" (sqrt (variance scores)) (length scores)
  print (median scores, mode scores, percentile 90 scores)
  mapM_ (\(low, count) -> putStrLn (show low ++ " " ++ replicate count '*')) (histogram 20 scores)
  print (take (length scores - 5) scores, map read (words "1.5 2") :: [Double])

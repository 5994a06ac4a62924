{-# LANGUAGE Subtyping #-}
-- Counting words, with the monoids and folds of the library.
import Control.Monad.Writer
import Data.Char (isAlpha, toLower)
import Data.Function (on)
import Data.List
import qualified Data.Map as Map
import Data.Maybe
import Data.Ord
import qualified Data.Text as Text
import Numeric (showFFloat)

text = "The more the merrier; the fewer, the better fare."

tokens = words . map toLower . filter (\c -> isAlpha c || c == ' ')

frequencies ws = Map.fromListWith (+) [(w, 1) | w <- ws]

entropy counts = negate (sum [p * logBase 2 p | c <- Map.elems counts, let p = c / total])
  where total = sum (Map.elems counts)

distance a b = last (foldl row [0 .. length a] b)
  where
    row above@(first : rest) c = scanl cell (first + 1) (zip3 a above rest)
      where cell left (d, diagonal, up) = minimum [left + 1, up + 1, diagonal + if c == d then 0 else 1]

halvings :: Int -> Writer [String] Int
halvings n
  | n < 2 = return 0
  | otherwise = tell [show n ++ " is " ++ show (n / 2) ++ " twice"] >> succ <$> halvings (n `div` 2)

main = do
  let ws = tokens text
      counts = frequencies ws
  print (take 2 (sortBy (comparing (Down . snd)) (Map.toList counts)))
  putStrLn (showFFloat (Just 3) (entropy counts) "")
  print (map (map length) (groupBy ((==) `on` length) (sortOn length (nub ws))))
  print (distance "kitten" "sitting", fromJust (elemIndex "fewer" ws) / length ws)
  print (runWriter (halvings 5), getSum (foldMap (Sum . length) ws), Text.length (Text.toUpper "abc"))

-- Turning values into text.
module Text.Show (ShowS, Show (..), shows, showChar, showString, showParen, showListWith) where

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = "[]" ++ rest
showListWith showOne (x : xs) rest =
  '[' : showOne x (foldr (\y more -> ',' : showOne y more) (']' : rest) xs)

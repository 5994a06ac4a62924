-- Each member of a recursive group gets the constraints on its own variables.
module Groups where

-- expect w|m|top start :: a -> a
start x = spin x 3

-- expect w|m|top spin :: (Eq b, Num b) => a -> b -> a
spin x turns = if turns == 0 then x else start x

-- expect w|m|top smaller :: Ord a => [a] -> [a] -> Bool
smaller xs ys = xs < reverse ys || xs == ys

-- expect w|m|top shown :: (Show (f a), Functor f) => f a -> String
shown xs = show (fmap id xs)

-- expect w|m|top halves :: Integral a => a -> String
halves n = let half = n `div` 2; text = show (fromIntegral half) in text

-- expect w|m|top unknown mentions Read
unknown text = length [read text] > length (show (read text))

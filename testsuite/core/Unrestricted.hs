{-# LANGUAGE NoMonomorphismRestriction #-}
-- Selecting one variable of an overloaded pattern binding leaves the others to their defaults.
-- expect w|m|top * accepted
module Unrestricted where

-- expect w|m|top whole :: Num a => a
-- expect w|m|top half :: Fractional a => a
(whole, half) = (1, 0.5)

signed :: Int
(signed, other) = (1, 2)

-- expect w|m|top ones :: Num a => [a]
ones = 1 : ones

both = (n :: Int, n :: Double, m)
  where
    (n, m) = (1, 2)

{-# LANGUAGE LexicalNegation #-}
module LexicalNegation where

-- expect auto|w|m|top|gadt|hml readings = (2,4,3,5)
readings = (-x `mod` 3, (- x) 5, 4 - x, abs -x + 4) where x = 1 :: Int

{-# LANGUAGE BlockArguments, LambdaCase, NegativeLiterals, NumDecimals, NPlusKPatterns #-}
{-# LANGUAGE PostfixOperators #-}
module Lexical where

-- expect auto|w|m|top|gadt|hml blocks = Just "ab"
blocks = fmap \case { 1 -> "ab"; _ -> "" } do Just (1 :: Int)

-- expect auto|w|m|top|gadt|hml cases = [0,1,2]
cases = zipWith (\cases True _ -> 0; _ c | c == 'b' -> 1 | otherwise -> 2 :: Int) [True, False, False] "abc"

-- expect auto|w|m|top|gadt|hml uneven reports T0701
uneven = \cases { a b -> a; a -> a }

-- expect auto|w|m|top|gadt|hml negative = (2,-1.5,1)
negative = (-1 `mod` 3 :: Int, min -1.5 0 :: Double, abs -1 :: Int)

-- expect auto|w|m|top|gadt|hml decimal = 1500
decimal = 1.5e3 :: Int

-- expect auto|w|m|top|gadt|hml notWhole rejected
notWhole = 1.25e1 :: Int

-- expect auto|w|m|top|gadt|hml hexadecimal = (3.0,0.1875,255.5)
hexadecimal = (0x1.8p1, 0x3p-4, 0xFF.8) :: (Double, Double, Double)

-- expect auto|w|m|top|gadt|hml half :: (Integral a, Num b) => a -> b
half (n + 2) = 1 + half n
half _ = 0

-- expect auto|w|m|top|gadt|hml halved = 3
halved = half (7 :: Int) :: Int

(!) :: Int -> Int
(!) n = product [1 .. n]

-- expect auto|w|m|top|gadt|hml postfix = 24
postfix = (4 !)

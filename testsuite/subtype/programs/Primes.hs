{-# LANGUAGE Subtyping #-}
-- Number theory. `Integer` is `Int`, and neither overflows.
import Data.Array
import Data.Char (digitToInt)
import qualified Data.Map as Map

primes = sieve [2 ..]
  where sieve (p : rest) = p : sieve [n | n <- rest, n `mod` p /= 0]

isPrime :: Integer -> Bool
isPrime n = n > 1 && all (\d -> n `mod` d /= 0) [2 .. floor (sqrt n)]

factorial :: Int -> Integer
factorial n = product [1 .. n]

digitSum = sum . map digitToInt . show

collatz :: Int -> Int
collatz 1 = 1
collatz n = 1 + collatz (if even n then n `div` 2 else 3 * n + 1)

fibonacci :: Int -> Integer
fibonacci n = memo ! n
  where
    memo = listArray (0, n) (map go [0 .. n])
    go 0 = 0
    go 1 = 1
    go i = memo ! (i - 1) + memo ! (i - 2)

factors n = go n primes
  where
    go 1 _ = Map.empty
    go m ps@(p : rest)
      | m `mod` p == 0 = Map.insertWith (+) p 1 (go (m `div` p) ps)
      | otherwise = go m rest

main = do
  print (take 8 primes, filter isPrime [90 .. 110])
  print (factorial 25, digitSum (factorial 100), 2 ^ 70, negate (2 ^ 70) `div` 3)
  print (maximum [(collatz n, n) | n <- [1 .. 30]], fibonacci 100)
  print (Map.toList (factors 360), gcd 12 18, length (takeWhile (< 100) primes) / log 100)

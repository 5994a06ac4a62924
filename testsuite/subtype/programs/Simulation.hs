{-# LANGUAGE Subtyping #-}
-- Matrices, a random walk and a loan, mostly without signatures.
import Data.List (transpose, unfoldr, intercalate, nub)
import qualified Data.Set as Set

type Matrix = [[Double]]

multiply :: Matrix -> Matrix -> Matrix
multiply a b = [[sum (zipWith (*) row column) | column <- transpose b] | row <- a]

identity n = [[if i == j then 1 else 0 | j <- [1 .. n]] | i <- [1 .. n]]

power m 0 = identity (length m)
power m n = multiply m (power m (n - 1))

randoms seed = map (/ modulus) (tail (iterate next seed))
  where
    modulus = 2 ^ 31
    next x = (1103515245 * x + 12345) `mod` modulus

estimate n = 4 * length (filter inside (take n (pairs (randoms 42)))) / n
  where
    inside (x, y) = x * x + y * y <= 1
    pairs (x : y : rest) = (x, y) : pairs rest

payment principal rate months = principal * r / (1 - (1 + r) ** negate months)
  where r = rate / 12

binary = reverse . unfoldr (\n -> if n == 0 then Nothing else Just (n `mod` 2, n `div` 2))

queens n = length (place n)
  where
    place 0 = [[]]
    place k = [q : qs | qs <- place (k - 1), q <- [1 .. n], safe q qs]
    safe q qs = and [q /= c && abs (q - c) /= d | (d, c) <- zip [1 ..] qs]

main = do
  print (power [[1, 1], [1, 0]] 10)
  print (estimate 200, round (payment 10000 0.06 24))
  putStrLn $ intercalate ", " $ map (concatMap show . binary) [5, 10]
  print (queens 5, Set.toList (Set.map (`div` 2) (Set.fromList [1 .. 6])), nub [1, 1.0, 2])
  let (q, r) = 17 `divMod` 5
      scale = 1.5
  print (q * scale, r, fromEnum 'a' / 2, read "2.5" * scale)

{-# LANGUAGE Subtyping #-}
-- Numerical methods, some of them under Haskell's own contexts.
import Data.Complex
import Data.Ratio

integrate :: (Double -> Double) -> Double -> Double -> Int -> Double
integrate f a b n = h * (sum [f (a + i * h) | i <- [1 .. n - 1]] + (f a + f b) / 2)
  where h = (b - a) / n

newton f f' x = head [b | (a, b) <- zip steps (tail steps), abs (a - b) < 1e-12]
  where steps = iterate (\y -> y - f y / f' y) x

average :: Fractional a => [a] -> a
average xs = sum xs / length xs

ratio :: Integral a => a -> a -> Double
ratio m n = m / n

horner :: Num a => [a] -> a -> a
horner coefficients x = go 0 coefficients
  where
    go total [] = total
    go total (c : rest) = go (total * x + c) rest

mean :: (Real a, Fractional b) => [a] -> b
mean xs = realToFrac (sum xs) / length xs

harmonic :: Int -> Rational
harmonic n = sum [1 % k | k <- [1 .. n]]

escapes :: Complex Double -> Int
escapes c = length (takeWhile (\z -> magnitude z < 2) (take 20 (iterate (\z -> z * z + c) 0)))

area :: Int -> Float -> Float
area sides radius = sides * radius * radius * sin (2 * pi / sides) * 0.5

main = do
  print (integrate (\x -> x * x) 0 3 300, newton (\x -> x * x - 2) (2 *) 1)
  print (average [1, 2, 4], average [1 % 2, 0.1], ratio 1 8, mean [1, 2])
  print (horner [2, 0, 1] 3, horner [2, 0, 1] 0.5, horner [1, 1] (1 % 3))
  print (harmonic 10, numerator (harmonic 4) + 1, map escapes [0, 0.5 :+ 0.5, 1], area 6 2)

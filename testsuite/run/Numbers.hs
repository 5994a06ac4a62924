-- Arithmetic, and how numbers are shown.
module Numbers where

import Data.Ratio

-- expect auto factorial = 15511210043330985984000000
factorial = product [1 .. 25]

-- expect auto wraps = (-9223372036854775808,7034535277573963776)
wraps = (maxBound + 1 :: Int, product [1 .. 25 :: Int])

-- expect auto divisions = [(-4,1),(-3,-1),(-4,-1)]
divisions = [(-7) `divMod` 2, (-7) `quotRem` 2, 7 `divMod` (-2)]

-- expect auto doubles = [0.1,1.0e-2,1234567.0,1.0e7,0.30000000000000004,-0.0,Infinity,NaN]
doubles = [0.1, 0.01, 1234567, 1e7, 0.1 + 0.2, negate 0, 1 / 0, 0 / 0] :: [Double]

-- expect auto floats = [0.33333334,1.6777216e7]
floats = [1 / 3, 16777217] :: [Float]

-- expect auto rounded = [[0,2,2,-2],[0,1,2,-3],[0,1,2,-2]]
rounded = [map f [0.5, 1.5, 2.5, -2.5] | f <- [round, floor, truncate]]

-- expect auto fraction = Just ((-1) % 6)
fraction = Just (1 % 3 - 1 % 2)

-- expect auto parsed = (-12,2.5e-3,[Left 'x',Right "y"])
parsed = read "(-12, 25e-4, [Left 'x', Right \"y\"])" :: (Int, Double, [Either Char String])

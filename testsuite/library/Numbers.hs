-- Arithmetic, conversions and enumerations. The values are those of GHC 9.0.2.
module Numbers where

import Data.Ratio
import Data.Complex

-- expect auto division = [((3,1),(3,1)),((-3,1),(-4,-1)),((-3,-1),(-4,1)),((3,-1),(3,-1))]
division = [(quotRem n d, divMod n d) | n <- [7, -7 :: Int], d <- [2, -2]]

-- expect auto powers = (1267650600228229401496703205376,0.125,3.452271214393103,[1,3,9,27,81,243,729],4,12)
powers = (2 ^ 100, 2 ^^ (-3), 1.1 ^ 13, [3 ^ n | n <- [0 .. 6]], gcd 0 (-4), lcm 4 (-6))

-- expect auto rounding = [[-2,-2,0,0,2,3],[-2,-1,0,0,1,2],[-3,-2,-1,0,1,2],[-2,-1,0,1,2,3]]
rounding = [map f [-2.5, -1.5, -0.4, 0.5, 1.5, 2.6 :: Double] | f <- [round, truncate, floor,
  ceiling]] :: [[Int]]

-- expect auto roundingRatios = [[-2,-2,0,4],[-2,-1,0,3],[-3,-2,0,3],[-2,-1,1,4]]
roundingRatios = [map f [-5 % 2, -3 % 2, 1 % 3, 7 % 2 :: Rational] | f <- [round, truncate,
  floor, ceiling]] :: [[Int]]

-- expect auto floats = (0.3,(12582912,-23),3 % 4,0.625,4)
floats = (0.1 + 0.2 :: Float, decodeFloat (1.5 :: Float), toRational (0.75 :: Double),
  significand 10, exponent 10)

-- expect auto angles = [0.7853981633974483,1.5707963267948966,2.356194490192345,0.0,0.0,3.141592653589793,-0.7853981633974483,-1.5707963267948966,-2.356194490192345]
angles = [atan2 y x | y <- [1, 0, -1], x <- [1, 0, -1]]

-- expect auto steps = ([10,8,6,4,2],[1.0,1.5,2.0,2.5,3.0],"adgjm",[5,5,5],[],[LT,EQ,GT])
steps = ([10, 8 .. 1 :: Int], [1.0, 1.5 .. 3.2], ['a', 'd' .. 'm'], take 3 [5, 5 .. 5 :: Int],
  [3, 4 .. 2], [LT ..])

-- expect auto tenths = [0.1,0.2,0.30000000000000004,0.4,0.5,0.6,0.7000000000000001,0.8,0.9,1.0]
tenths = [0.1, 0.2 .. 1.0]

-- expect auto nearTheEnd = ([9223372036854775806,9223372036854775807],[-9223372036854775805,-9223372036854775807])
nearTheEnd = ([maxBound - 1 :: Int ..], [minBound + 3, minBound + 1 .. minBound :: Int])

-- expect auto ratios = (5 % 6,(-3) % 2,201 % 64,(-3,(-1) % 2))
ratios = (3 % 4 + 1 % 12, recip (-2 % 3), approxRational pi 0.001, properFraction (-7 % 2) ::
  (Int, Rational))

-- expect auto complexes = [(0.44,8.0e-2),(2.0,1.0),(0.0,2.0),(5.0,0.0),(-0.8011436155469337,0.5984721441039567)]
complexes = [(realPart z, imagPart z) | z <- [(1 :+ 2) / (3 :+ 4) :: Complex Double, sqrt (3 :+
  4), sqrt ((-4) :+ 0), abs (3 :+ 4), mkPolar 1 0.5 ^ 5]]

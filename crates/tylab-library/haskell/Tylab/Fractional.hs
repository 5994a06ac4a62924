{-# LANGUAGE NoImplicitPrelude, BangPatterns #-}
-- The instances of `Double`, `Float` and `Ratio`.
module Tylab.Fractional where

import Tylab.Base
import Tylab.Prim

infixl 7 %

-- A fractional enumeration runs until it is half a step beyond its limit. Multiplying the step
-- keeps rounding errors from adding up.
fractionalSteps :: Fractional a => a -> a -> [a]
fractionalSteps from step = go 0
  where
    go !count = let !x = from + count * step in x : go (count + 1)

fractionalStepsTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionalStepsTo from step to = takeWhile within (fractionalSteps from step)
  where
    limit = to + step / 2
    within x = if step >= 0 then x <= limit else x >= limit

-- Positional between 0.1 and 10^7, and scientific elsewhere.
showFloating :: RealFloat a => (a -> (String, Int)) -> Int -> a -> ShowS
showFloating digitsOf d x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showParen (d > 6) (showChar '-' . showFloating digitsOf 0 (abs x))
  | isInfinite x = showString "Infinity"
  | x == 0 = showString "0.0"
  | otherwise = case digitsOf x of
      (digits, 0) -> showString "0." . showString digits
      (digits, e)
        | e > 0 && e <= 7 -> pointAfter e digits
        | otherwise -> pointAfter 1 digits . showChar 'e' . shows (e - 1)
  where
    pointAfter :: Int -> String -> ShowS
    pointAfter 0 digits rest = '.' : (if null digits then "0" else digits) ++ rest
    pointAfter n [] rest = '0' : pointAfter (n - 1) [] rest
    pointAfter n (c : digits) rest = c : pointAfter (n - 1) digits rest

readUnsignedFloating :: Fractional a => ReadS a
readUnsignedFloating text =
  [(value numeral, rest) | (numeral, rest) <- readNumeral text]
    ++ [(0 / 0, rest) | rest <- skipWord "NaN" text]
    ++ [(1 / 0, rest) | rest <- skipWord "Infinity" text]
  where
    value (Left n) = fromRational (n :% 1)
    value (Right (digits, e)) = fromRational (fromInteger digits * 10 ^^ clamp digits e)
    -- Far beyond the range of any float, the exact power no longer matters.
    clamp :: Integer -> Integer -> Integer
    clamp digits e = max (-5000 - toInteger (length (show digits))) (min 5000 e)

-- Double

instance Eq Double where
  (==) = primDoubleEq
  (/=) = primDoubleNe

instance Ord Double where
  compare x y = if x < y then LT else if x == y then EQ else GT
  (<) = primDoubleLt
  (<=) = primDoubleLe
  (>) = primDoubleGt
  (>=) = primDoubleGe

instance Num Double where
  (+) = primDoubleAdd
  (-) = primDoubleSub
  (*) = primDoubleMul
  negate = primDoubleNegate
  abs = primDoubleAbs
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger = primIntegerToDouble

instance Real Double where
  toRational x = case decodeFloat x of
    (m, e)
      | e >= 0 -> primIntegerShiftLeft m e :% 1
      | otherwise -> reduce m (primIntegerShiftLeft 1 (negate e))

instance Fractional Double where
  (/) = primDoubleDiv
  fromRational (n :% d) = primDoubleFromRatio n d

instance Floating Double where
  pi = 3.141592653589793
  (**) = primDoublePow
  exp = primDoubleExp
  log = primDoubleLog
  sqrt = primDoubleSqrt
  sin = primDoubleSin
  cos = primDoubleCos
  tan = primDoubleTan
  asin = primDoubleAsin
  acos = primDoubleAcos
  atan = primDoubleAtan
  sinh = primDoubleSinh
  cosh = primDoubleCosh
  tanh = primDoubleTanh
  asinh = primDoubleAsinh
  acosh = primDoubleAcosh
  atanh = primDoubleAtanh
  -- In both quotients the rounding errors of y cancel.
  log1p x = let y = 1 + x in if y == 1 then x else if x > 1 then log y else log y * (x / (y - 1))
  expm1 x = let y = exp x in if y == 1 then x else if abs x > 1 then y - 1 else (y - 1) * x / log y
  log1pexp x = if x > 0 then x + log1p (exp (negate x)) else log1p (exp x)
  log1mexp x = if x > -1 then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFrac Double where
  properFraction x = let !n = primDoubleTruncate x in (fromInteger n, x - fromInteger n)
  truncate x = fromInteger (primDoubleTruncate x)
  round x = fromInteger (primDoubleRound x)
  ceiling x = fromInteger (primDoubleCeiling x)
  floor x = fromInteger (primDoubleFloor x)

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = primDoubleDecode
  encodeFloat = primDoubleEncode
  isDenormalized x = x /= 0 && abs x < encodeFloat 1 (-1022)
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom from = fractionalSteps from 1
  enumFromThen from next = fractionalSteps from (next - from)
  enumFromTo from = fractionalStepsTo from 1
  enumFromThenTo from next = fractionalStepsTo from (next - from)

instance Show Double where
  showsPrec = showFloating primDoubleDigits

instance Read Double where
  readsPrec = readNumber readUnsignedFloating

-- Float

instance Eq Float where
  x == y = primFloatToDouble x == primFloatToDouble y

instance Ord Float where
  x < y = primFloatToDouble x < primFloatToDouble y
  x <= y = primFloatToDouble x <= primFloatToDouble y
  x > y = primFloatToDouble x > primFloatToDouble y
  x >= y = primFloatToDouble x >= primFloatToDouble y

viaDouble :: (Double -> Double) -> Float -> Float
viaDouble f x = primDoubleToFloat (f (primFloatToDouble x))

viaDoubles :: (Double -> Double -> Double) -> Float -> Float -> Float
viaDoubles f x y = viaDouble (f (primFloatToDouble x)) y

instance Num Float where
  x + y = viaDoubles (+) x y
  x - y = viaDoubles (-) x y
  x * y = viaDoubles (*) x y
  negate = viaDouble negate
  abs = viaDouble abs
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger n = primDoubleToFloat (primIntegerToDouble n)

instance Real Float where
  toRational x = toRational (primFloatToDouble x)

instance Fractional Float where
  x / y = viaDoubles (/) x y
  fromRational r = primDoubleToFloat (fromRational r)

instance Floating Float where
  pi = primDoubleToFloat pi
  x ** y = viaDoubles (**) x y
  exp = viaDouble exp
  log = viaDouble log
  sqrt = viaDouble sqrt
  log1p = viaDouble log1p
  expm1 = viaDouble expm1
  log1pexp = viaDouble log1pexp
  log1mexp = viaDouble log1mexp
  sin = viaDouble sin
  cos = viaDouble cos
  tan = viaDouble tan
  asin = viaDouble asin
  acos = viaDouble acos
  atan = viaDouble atan
  sinh = viaDouble sinh
  cosh = viaDouble cosh
  tanh = viaDouble tanh
  asinh = viaDouble asinh
  acosh = viaDouble acosh
  atanh = viaDouble atanh

instance RealFrac Float where
  properFraction x = case properFraction (primFloatToDouble x) of
    (whole, part) -> (whole, primDoubleToFloat part)
  truncate x = truncate (primFloatToDouble x)
  round x = round (primFloatToDouble x)
  ceiling x = ceiling (primFloatToDouble x)
  floor x = floor (primFloatToDouble x)

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = case primDoubleDecode (primFloatToDouble x) of
    (m, e) -> if m == 0 then (0, 0) else (primIntegerShiftRight m 29, e + 29)
  encodeFloat m e = primDoubleToFloat (primDoubleEncode m e)
  isDenormalized x = x /= 0 && abs x < encodeFloat 1 (-126)
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom from = fractionalSteps from 1
  enumFromThen from next = fractionalSteps from (next - from)
  enumFromTo from = fractionalStepsTo from 1
  enumFromThenTo from next = fractionalStepsTo from (next - from)

instance Show Float where
  showsPrec = showFloating primFloatDigits

instance Read Float where
  readsPrec = readNumber readUnsignedFloating

-- Ratios

(%) :: Integral a => a -> a -> Ratio a
n % d = reduce (n * signum d) (abs d)

reduce :: Integral a => a -> a -> Ratio a
reduce n d
  | d == 0 = primRaise (ThrownArith RatioZeroDenominator)
  | otherwise = (n `quot` common) :% (d `quot` common)
  where
    common = fromInteger (primIntegerGcd (toInteger n) (toInteger d))

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = reduce (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = reduce (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = reduce (a * c) (b * d)
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (a :% b) = b % a
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = case quotRem a b of (q, r) -> (fromIntegral q, r :% b)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom from = fractionalSteps from 1
  enumFromThen from next = fractionalSteps from (next - from)
  enumFromTo from = fractionalStepsTo from 1
  enumFromThenTo from next = fractionalStepsTo from (next - from)

instance Show a => Show (Ratio a) where
  showsPrec d (a :% b) = showParen (d > 7) (showsPrec 8 a . showString " % " . showsPrec 8 b)

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec d = readParen (d > 7) (readField 8 (readWord "%" (readField 8 (readPure (%)))))

-- Showing and reading numbers in chosen bases and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showEFloat, showFFloat, showGFloat
  , showFFloatAlt, showGFloatAlt, showHFloat, showFloat, floatToDigits, readSigned, readInt
  , readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Data.Char
import Tylab.Base
import Tylab.Fractional
import Tylab.Prim

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned d x =
  if x < 0 then showParen (d > 6) (showChar '-' . unsigned (negate x)) else unsigned x

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n rest
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | n < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show n)
  | n < base = digit (fromIntegral n) : rest
  | otherwise =
      showIntAtBase base digit (n `quot` base) (digit (fromIntegral (n `rem` base)) : rest)

showInt :: Integral a => a -> ShowS
showInt n =
  if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showHex :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit

showOct :: (Integral a, Show a) => a -> ShowS
showOct = showIntAtBase 8 intToDigit

-- The fewest digits d, and the e, for which the number reads back from 0.d * base^e.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10 && floatDigits x == 53 =
      decimal (primDoubleDigits (uncurry encodeFloat (decodeFloat x)))
  | base == 10 && floatDigits x == 24 =
      decimal (primFloatDigits (uncurry encodeFloat (decodeFloat x)))
  | otherwise = head
      [ (digits, length digits - places)
      | places <- [negate magnitude ..]
      , let scale = fromInteger base ^^ places
      , let scaled = round (toRational x * scale)
      , fromRational (fromInteger scaled / scale) == x
      , let digits = map ord (showIntAtBase base chr scaled "") ]
  where
    decimal (digits, e) = (map digitToInt digits, e)
    magnitude = ceiling (fromIntegral (exponent x) / logBase 2 (fromInteger base :: Double)) :: Int

-- Treats the sign and the special values, and hands on the decimal digits and exponent.
formatted :: RealFloat a => (String -> Int -> String) -> a -> ShowS
formatted layOut x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . formatted layOut (negate x)
  | isInfinite x = showString "Infinity"
  | otherwise =
      case floatToDigits 10 x of (digits, e) -> showString (layOut (map intToDigit digits) e)

-- The number that the first n digits make, with a half rounded to even.
leading :: Int -> String -> Integer
leading n digits = round (fromInteger (read digits) * 10 ^^ (n - length digits) :: Rational)

pointAfter :: Int -> String -> String
pointAfter n digits = case splitAt n digits of
  (whole, []) -> whole
  (whole, part) -> whole ++ '.' : part

scientific :: Maybe Int -> String -> Int -> String
scientific places digits e = case fmap (max 0) places of
  Nothing -> pointAfter 1 (take (max 2 (length digits)) (digits ++ "0")) ++ power 0
  Just n ->
    let rounded = show (leading (n + 1) digits)
    in pointAfter 1 (take (n + 1) (rounded ++ repeat '0')) ++ power (length rounded - n - 1)
  where
    power carry = 'e' : show (if digits == "0" then 0 else e - 1 + carry)

positional :: Maybe Int -> String -> Int -> String
positional places digits e = pointAfter (length padded - n) padded
  where
    n = maybe (max 1 (length digits - e)) (max 0) places
    rounded = show (leading (e + n) digits)
    padded = replicate (n + 1 - length rounded) '0' ++ rounded

showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = formatted (scientific places)

showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat places = formatted (positional places)

showFFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt places =
  formatted (\digits e -> positional places digits e ++ ['.' | any (<= 0) places])

showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat places =
  formatted (\digits e -> (if e >= 0 && e <= 7 then positional else scientific) places digits e)

showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showGFloatAlt places x
  | x == 0 || abs x >= 0.1 && abs x < 1.0e7 = showFFloatAlt places x
  | otherwise = showEFloat places x

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | isInfinite x = showString "Infinity"
  | x == 0 = showString "0x0p+0"
  | otherwise = showString ("0x" ++ pointAfter 1 (digits scaled) ++ "p") . shows (exponent x - 1)
  where
    scaled = toRational (significand x) * 2
    digits 0 = ""
    digits r = case properFraction r of (whole, part) -> intToDigit whole : digits (part * 16)

showFloat :: RealFloat a => a -> ShowS
showFloat = showGFloat Nothing

readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned = readNumber unsigned 0

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value text = case span isValid text of
  ([], _) -> []
  (digits, rest) -> [(foldl' (\n c -> n * base + fromIntegral (value c)) 0 digits, rest)]

readDec :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitValue

readOct :: (Eq a, Num a) => ReadS a
readOct = readInt 8 isOctDigit digitValue

readHex :: (Eq a, Num a) => ReadS a
readHex = readInt 16 isHexDigit digitValue

readFloat :: RealFrac a => ReadS a
readFloat text = [result | any isDigit (take 1 text), result <- readUnsignedFloating text]

lexDigits :: ReadS String
lexDigits text = [split | split@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat = fromRational

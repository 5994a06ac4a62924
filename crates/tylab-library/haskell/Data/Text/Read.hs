-- Numbers at the start of a text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Tylab.Text

type Reader a = Text -> Either String (a, Text)

digits :: Num a => String -> (Char -> Bool) -> a -> Reader a
digits what fits base (Text text) = case span fits text of
  ([], _) -> Left ("input does not start with a " ++ what)
  (found, rest) -> Right (foldl (\n c -> n * base + fromIntegral (digitToInt c)) 0 found, Text rest)

decimal, hexadecimal :: Integral a => Reader a
decimal = digits "digit" isDigit 10
hexadecimal (Text text) = digits "hexadecimal digit" isHexDigit 16 (Text unprefixed)
  where
    unprefixed = if take 2 text `elem` ["0x", "0X"] then drop 2 text else text

signed :: Num a => Reader a -> Reader a
signed reader (Text ('-' : rest)) = fmap (\(n, after) -> (negate n, after)) (reader (Text rest))
signed reader (Text ('+' : rest)) = reader (Text rest)
signed reader text = reader text

rational :: Fractional a => Reader a
rational = signed $ \text -> do
  (whole, Text afterWhole) <- decimal text
  let (decimals, afterPoint) = case afterWhole of
        '.' : rest@(c : _) | isDigit c -> span isDigit rest
        _ -> ([], afterWhole)
      (power, rest) = case afterPoint of
        e : more | e `elem` "eE", Right found <- signed decimal (Text more) -> found
        _ -> (0, Text afterPoint)
      mantissa = foldl (\n c -> n * 10 + toInteger (digitToInt c)) whole decimals
  pure (fromRational (fromInteger mantissa * 10 ^^ (power - length decimals)), rest)

double :: Reader Double
double = rational

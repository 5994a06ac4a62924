-- The tokens of Haskell, as `Read` sees them.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToRational, numberToDouble, lex, expect, hsLex
  , numberToFixed, numberToRangedRational, isSymbolChar, lexChar, readIntP, readOctP, readDecP, readHexP
  ) where

import Prelude hiding (lex)
import qualified Prelude

import Control.Monad (guard)
import Data.Char
import Text.ParserCombinators.ReadP
import Tylab.Base (readNumeral)

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

-- A fraction is its digits and a power of ten.
data Number = Whole Integer | Fraction Integer Integer
  deriving (Eq, Show)

numberToInteger :: Number -> Maybe Integer
numberToInteger (Whole n) = Just n
numberToInteger _ = Nothing

numberToRational :: Number -> Rational
numberToRational (Whole n) = fromInteger n
numberToRational (Fraction digits power) = fromInteger digits * 10 ^^ power

numberToDouble :: Number -> Double
numberToDouble = fromRational . numberToRational

-- The whole part, and so many digits of the fraction.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed _ (Whole n) = Just (n, 0)
numberToFixed places number = Just (floor (numberToRational number * 10 ^ places) `divMod` (10 ^ places))

-- Gives up early on a power of ten that lies far outside the range.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (least, most) number = case number of
  Fraction 0 _ -> Just 0
  Fraction digits power
    | magnitude > toInteger most + 3 -> Nothing
    | magnitude < toInteger least - 3 -> Just 0
    where
      magnitude = toInteger (length (show digits)) + power
  _ -> Just (numberToRational number)

isSymbolChar :: Char -> Bool
isSymbolChar c = (isSymbol c || isPunctuation c) && c `notElem` "(),;[]`{}_\"'"

instance Read Lexeme where
  readsPrec _ = readP_to_S lex

hsLex :: ReadP String
hsLex = readS_to_P Prelude.lex

lex :: ReadP Lexeme
lex = fmap lexeme hsLex

lexeme :: String -> Lexeme
lexeme [] = EOF
lexeme token@(c : _)
  | c == '\'' = Char (read token)
  | c == '"' = String (read token)
  | isAlpha c || c == '_' = Ident token
  | isDigit c, (number, _) : _ <- readNumeral token = Number (either Whole (uncurry Fraction) number)
  | c `elem` "()[]{},;`" || token `elem` words ".. :: = \\ | <- -> @ ~ =>" = Punc token
  | otherwise = Symbol token

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= guard . (== wanted)

lexChar :: ReadP Char
lexChar = readS_to_P readLitChar

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isDigitOf value = foldl (\n c -> n * base + fromIntegral (value c)) 0 <$> munch1 isDigitOf

readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readIntP 8 isOctDigit digitToInt
readDecP = readIntP 10 isDigit digitToInt
readHexP = readIntP 16 isHexDigit digitToInt

-- Classes of characters, and conversions.
module Data.Char
  ( Char, GeneralCategory (..), generalCategory, ord, chr, digitToInt, intToDigit
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit
  , isOctDigit, isHexDigit, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, toUpper, toLower, toTitle
  , showLitChar, lexLitChar, readLitChar
  ) where

import Tylab.Base
import Tylab.Prim

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (primCharCategory c)

between :: GeneralCategory -> GeneralCategory -> Char -> Bool
between low high c = inRange (primConstructorTag low, primConstructorTag high) (primCharCategory c)

ord :: Char -> Int
ord = primCharToInt

chr :: Int -> Char
chr = toEnum

digitToInt :: Char -> Int
digitToInt c
  | isHexDigit c = digitValue c
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = primIntToChar (n + 48)
  | n >= 10 && n <= 15 = primIntToChar (n + 87)
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)

isControl :: Char -> Bool
isControl = between Control Control

isLower :: Char -> Bool
isLower c = if isAscii c then isAsciiLower c else between LowercaseLetter LowercaseLetter c

isUpper :: Char -> Bool
isUpper c
  | isAscii c = isAsciiUpper c
  | otherwise =
      between UppercaseLetter UppercaseLetter c || between TitlecaseLetter TitlecaseLetter c

isLetter :: Char -> Bool
isLetter = isAlpha

isPrint :: Char -> Bool
isPrint = between UppercaseLetter Space

isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

isHexDigit :: Char -> Bool
isHexDigit c = digitValue c < 16

isMark :: Char -> Bool
isMark = between NonSpacingMark EnclosingMark

isNumber :: Char -> Bool
isNumber = between DecimalNumber OtherNumber

isPunctuation :: Char -> Bool
isPunctuation = between ConnectorPunctuation OtherPunctuation

isSymbol :: Char -> Bool
isSymbol = between MathSymbol OtherSymbol

isSeparator :: Char -> Bool
isSeparator = between Space ParagraphSeparator

isAscii :: Char -> Bool
isAscii c = c <= '\DEL'

isLatin1 :: Char -> Bool
isLatin1 c = c <= '\255'

isAsciiUpper :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'

isAsciiLower :: Char -> Bool
isAsciiLower c = c >= 'a' && c <= 'z'

toUpper :: Char -> Char
toUpper = primCharToUpper

toLower :: Char -> Char
toLower = primCharToLower

-- Only the Latin digraphs, which come in threes, have a title case of their own.
toTitle :: Char -> Char
toTitle c =
  head ([title | title <- "\453\456\459\498", abs (ord c - ord title) <= 1] ++ [toUpper c])

lexLitChar :: ReadS String
lexLitChar text = [(take (length text - length rest) text, rest) | (_, rest) <- readLitChar text]

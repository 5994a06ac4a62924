{-# LANGUAGE FunctionalDependencies #-}
-- Formatting in the manner of C, with any number of arguments.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..), FieldFormatter
  , FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt, ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat, errorBadFormat
  , errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char (chr, intToDigit, isUpper, ord, toUpper)
import Data.Int
import Data.Word
import Numeric
import Numeric.Natural (Natural)
import System.IO
import qualified Tylab.LazyText as Lazy
import qualified Tylab.Text as Strict

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int, fmtPrecision :: Maybe Int, fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign, fmtAlternate :: Bool, fmtModifiers :: String, fmtChar :: Char }

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FormatParse = FormatParse { fpModifiers :: String, fpChar :: Char, fpRest :: String }

type FieldFormatter = FieldFormat -> ShowS

type ModifierParser = String -> FormatParse

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = afterModifiers ""

afterModifiers :: String -> ModifierParser
afterModifiers allowed text = case span (`elem` allowed) text of
  (modifiers, letter : rest) -> FormatParse modifiers letter rest
  _ -> errorShortFormat

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

instance IsChar c => PrintfArg [c] where
  formatArg = formatString

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Strict.Text where
  formatArg = formatString . Strict.unpack

instance PrintfArg Lazy.Text where
  formatArg = formatString . Lazy.unpack

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat _ = afterModifiers "hlL"

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Double where
  formatArg = formatRealFloat

type Argument = (ModifierParser, FieldFormatter)

argument :: PrintfArg a => a -> Argument
argument x = (parseFormat x, formatArg x)

-- The dependency makes the result of an action `()`.
class OnlyUnit a | -> a where
  unit :: a

instance OnlyUnit () where
  unit = ()

-- Both classes gather the arguments, last first.
class PrintfType r where
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance OnlyUnit a => PrintfType (IO a) where
  collect format arguments = unit <$ putStr (collect format arguments)

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (argument x : arguments)

class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance OnlyUnit a => HPrintfType (IO a) where
  collectFor handle format arguments = unit <$ hPutStr handle (collect format arguments)

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (argument x : arguments)

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

perror :: String -> a
perror reason = errorWithoutStackTrace ("printf: " ++ reason)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

render :: String -> [Argument] -> String
render text arguments = case text of
  [] -> if null arguments then [] else errorShortFormat
  '%' : '%' : rest -> '%' : render rest arguments
  '%' : rest -> directive rest arguments
  c : rest -> c : render rest arguments

directive :: String -> [Argument] -> String
directive text arguments = case remaining of
  [] -> errorMissingArgument
  (parse, formatter) : others -> case parse afterPrecision of
    FormatParse modifiers letter rest ->
      formatter (FieldFormat (fmap abs columns) places adjust sign (has '#') modifiers letter)
        (render rest others)
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") text
    has flag = flag `elem` flags
    adjust = lookup True [(has '-' || any (< 0) columns, LeftAdjust), (has '0', ZeroPad)]
    sign = lookup True [(has '+', SignPlus), (has ' ', SignSpace)]
    (columns, afterWidth, unused) = number afterFlags arguments
    (places, afterPrecision, remaining) = case afterWidth of
      '.' : rest -> case number rest unused of (n, after, left) -> (Just (sum n), after, left)
      _ -> (Nothing, afterWidth, unused)

-- A width or precision: digits, or a star that takes it from the arguments.
number :: String -> [Argument] -> (Maybe Int, String, [Argument])
number ('*' : _) [] = errorMissingArgument
number ('*' : rest) ((_, formatter) : others) =
  (Just (read (formatter (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "")), rest, others)
number text arguments = case readDec text of
  [(n, rest)] -> (Just n, rest, arguments)
  _ -> (Nothing, text, arguments)

vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format { fmtChar = letter } else format

formatString :: IsChar a => [a] -> FieldFormatter
formatString text format
  | fmtChar format `elem` "sv" = pad format "" (maybe id take (fmtPrecision format) (map toChar text))
  | otherwise = errorBadFormat (fmtChar format)

formatChar :: Char -> FieldFormatter
formatChar c = whole (Just 0) (toInteger (ord c)) . vFmt 'c'

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = whole (Just (-2 * toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = whole Nothing

-- In an unsigned format a negative number wraps around by the number of values of its type.
whole :: Maybe Integer -> Integer -> FieldFormatter
whole modulus n format
  | letter == 'c' = pad format "" [chr (fromInteger n)]
  | letter `elem` "div" = signed format (atLeast (show (abs n))) (n < 0)
  | Just (base, prefix) <- lookup letter bases =
      pad format (if fmtAlternate format then prefix else "")
        (atLeast (cased letter (showIntAtBase base intToDigit unsigned "")))
  | otherwise = errorBadFormat letter
  where
    letter = fmtChar format
    unsigned = if n >= 0 then n else maybe errorBadArgument (+ n) modulus
    bases =
      [('u', (10, "")), ('o', (8, "0")), ('x', (16, "0x")), ('X', (16, "0X")), ('b', (2, "0b"))]
    atLeast digits = replicate (sum (fmtPrecision format) - length digits) '0' ++ digits

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format
  | letter `elem` "fF" = by showFFloat
  | letter `elem` "eE" = by showEFloat
  | letter `elem` "gGv" =
      by (if x == 0 || abs x >= 0.1 && abs x < 1.0e7 then showFFloat else showEFloat)
  | otherwise = errorBadFormat letter
  where
    letter = fmtChar format
    by form = case cased letter (form (fmtPrecision format) x "") of
      '-' : digits -> signed format digits True
      digits -> signed format digits False

cased :: Char -> String -> String
cased letter = if isUpper letter then map toUpper else id

signed :: FieldFormat -> String -> Bool -> ShowS
signed format digits negative = pad format (if negative then "-" else plus (fmtSign format)) digits
  where
    plus (Just SignPlus) = "+"
    plus (Just SignSpace) = " "
    plus Nothing = ""

pad :: FieldFormat -> String -> String -> ShowS
pad format prefix body = showString $ case fmtAdjust format of
  Just LeftAdjust -> prefix ++ body ++ filler ' '
  Just ZeroPad -> prefix ++ filler '0' ++ body
  Nothing -> filler ' ' ++ prefix ++ body
  where
    filler = replicate (sum (fmtWidth format) - length prefix - length body)

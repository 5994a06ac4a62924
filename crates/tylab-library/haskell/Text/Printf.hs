{-# LANGUAGE FunctionalDependencies #-}
-- Formatting in the manner of C, with any number of arguments.
module Text.Printf (printf, hPrintf, PrintfType, HPrintfType, PrintfArg, IsChar (..)) where

import Data.Char (chr, intToDigit, isUpper, ord, toUpper)
import Data.Int
import Data.Word
import Numeric
import System.IO

-- A whole number comes with the number of values of its type, by which a negative one wraps
-- around in an unsigned format. A floating one comes with its positional and scientific forms.
data Argument
  = Whole Integer (Maybe Integer)
  | Fraction Double (Maybe Int -> ShowS) (Maybe Int -> ShowS)
  | Character Char
  | Characters String

data Format = Format { flags :: String, width :: Int, precision :: Maybe Int }

class PrintfArg a where
  argument :: a -> Argument

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

instance PrintfArg Char where
  argument = Character

instance IsChar c => PrintfArg [c] where
  argument = Characters . map toChar

instance PrintfArg Integer where
  argument n = Whole n Nothing

instance PrintfArg Int where
  argument = bounded

instance PrintfArg Int8 where
  argument = bounded

instance PrintfArg Int16 where
  argument = bounded

instance PrintfArg Int32 where
  argument = bounded

instance PrintfArg Int64 where
  argument = bounded

instance PrintfArg Word where
  argument = bounded

instance PrintfArg Word8 where
  argument = bounded

instance PrintfArg Word16 where
  argument = bounded

instance PrintfArg Word32 where
  argument = bounded

instance PrintfArg Word64 where
  argument = bounded

instance PrintfArg Float where
  argument = floating

instance PrintfArg Double where
  argument = floating

bounded :: (Integral a, Bounded a) => a -> Argument
bounded n = Whole (toInteger n) (Just (-2 * toInteger (minBound `asTypeOf` n)))

floating :: RealFloat a => a -> Argument
floating x = Fraction (realToFrac x) (`showFFloat` x) (`showEFloat` x)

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

refuse :: String -> a
refuse reason = errorWithoutStackTrace ("printf: " ++ reason)

render :: String -> [Argument] -> String
render text arguments = case text of
  [] -> if null arguments then [] else refuse "formatting string ended prematurely"
  '%' : '%' : rest -> '%' : render rest arguments
  '%' : rest -> directive rest arguments
  c : rest -> c : render rest arguments

directive :: String -> [Argument] -> String
directive text arguments = case (dropWhile (`elem` "hlL") afterPrecision, remaining) of
  ([], _) -> refuse "argument list ended prematurely"
  (_, []) -> refuse "argument list ended prematurely"
  (letter : rest, x : others) -> convert format letter x ++ render rest others
  where
    format = Format (['-' | columns < 0] ++ marks) (abs columns) places
    (marks, afterFlags) = span (`elem` "-+ 0#") text
    (columns, afterWidth, unused) = number afterFlags arguments
    (places, afterPrecision, remaining) = case afterWidth of
      '.' : rest -> case number rest unused of (n, after, left) -> (Just n, after, left)
      _ -> (Nothing, afterWidth, unused)

-- A width or precision: digits, or a star that takes it from the arguments.
number :: String -> [Argument] -> (Int, String, [Argument])
number ('*' : rest) (Whole n _ : others) = (fromInteger n, rest, others)
number ('*' : _) _ = refuse "bad argument"
number text arguments = case readDec text of
  [(n, rest)] -> (n, rest, arguments)
  _ -> (0, text, arguments)

convert :: Format -> Char -> Argument -> String
convert format letter x = case x of
  Characters text | letter `elem` "sv" -> pad format "" (maybe id take (precision format) text)
  Character c
    | letter `elem` "cv" -> pad format "" [c]
    | otherwise -> convert format letter (Whole (toInteger (ord c)) (Just 0))
  Whole n modulus
    | letter == 'c' -> pad format "" [chr (fromInteger n)]
    | letter `elem` "div" -> signed format (atLeast (show (abs n))) (n < 0)
    | Just (base, prefix) <- lookup letter bases ->
        let unsigned = if n >= 0 then n else maybe (refuse "bad argument") (+ n) modulus
        in pad format (if '#' `elem` flags format then prefix else "")
             (atLeast (cased (showIntAtBase base intToDigit unsigned "")))
  Fraction value positional scientific
    | letter `elem` "fF" -> fraction positional
    | letter `elem` "eE" -> fraction scientific
    | letter `elem` "gGv" ->
        fraction (if value == 0 || abs value >= 0.1 && abs value < 1.0e7
          then positional else scientific)
  _ -> refuse ("bad formatting char " ++ show letter)
  where
    bases =
      [('u', (10, "")), ('o', (8, "0")), ('x', (16, "0x")), ('X', (16, "0X")), ('b', (2, "0b"))]
    cased = if isUpper letter then map toUpper else id
    atLeast digits = replicate (maybe 0 id (precision format) - length digits) '0' ++ digits
    fraction form = case cased (form (precision format) "") of
      '-' : digits -> signed format digits True
      digits -> signed format digits False

signed :: Format -> String -> Bool -> String
signed format digits negative =
  pad format (if negative then "-" else take 1 (filter (`elem` flags format) "+ ")) digits

pad :: Format -> String -> String -> String
pad format prefix body
  | '-' `elem` flags format = prefix ++ body ++ filler ' '
  | '0' `elem` flags format = prefix ++ filler '0' ++ body
  | otherwise = filler ' ' ++ prefix ++ body
  where
    filler = replicate (width format - length prefix - length body)

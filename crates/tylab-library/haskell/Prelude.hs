{-# LANGUAGE NoImplicitPrelude #-}
-- What every module sees without an import.
module Prelude
  ( Bool (..), Maybe (..), Either (..), Ordering (..), Char, String, Int, Integer, Float, Double
  , Word, Rational, IO, FilePath, IOError, ShowS, ReadS
  , Eq (..), Ord (..), Enum (..), Bounded (..), Show (..), Read (readsPrec, readList)
  , Num (..), Real (..), Integral (..), Fractional (..), RealFrac (..)
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh
      , asinh, acosh, atanh)
  , RealFloat (..), Semigroup ((<>)), Monoid (..), Functor (..)
  , Applicative (pure, (<*>), (*>), (<*)), Monad (..), MonadFail (..), Traversable (..)
  , Foldable (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, maximum
      , minimum, sum, product)
  , (&&), (||), not, otherwise, maybe, either, fst, snd, curry, uncurry
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
  , (<$>), (=<<), id, const, (.), flip, ($), ($!), seq, until, asTypeOf
  , error, errorWithoutStackTrace, undefined
  , map, (++), reverse, drop, takeWhile, dropWhile, span, module Tylab.List
  , shows, showChar, showString, showParen, reads, readParen, read, lex
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , readFile, writeFile, appendFile, readIO, readLn, ioError, userError
  ) where

import Tylab.Base
import Tylab.File
import Tylab.Fractional ()
import Tylab.Functors ()
import Tylab.List
import Tylab.Prim
import Tylab.WideTuple ()
import Tylab.Word

infixr 1 =<<

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f ~(x, y) = f x y

subtract :: Num a => a -> a -> a
subtract x y = y - x

lcm :: Integral a => a -> a -> a
lcm x y = if x == 0 || y == 0 then 0 else abs (x `quot` gcd x y * y)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

errorWithoutStackTrace :: [Char] -> a
errorWithoutStackTrace = errorAt ""

reads :: Read a => ReadS a
reads = readsPrec 0

read :: Read a => String -> a
read text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> x
  [] -> error "Prelude.read: no parse"
  _ -> error "Prelude.read: ambiguous parse"

putChar :: Char -> IO ()
putChar c = primFilePutChar 1 c

putStr :: String -> IO ()
putStr text = writeText 1 text

putStrLn :: String -> IO ()
putStrLn text = putStr text >> putChar '\n'

print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = readCharacter 0 "<stdin>"

getLine :: IO String
getLine = readLine 0 "<stdin>"

getContents :: IO String
getContents = readLazily 0 (return ())

interact :: (String -> String) -> IO ()
interact f = getContents >>= putStr . f

readFile :: FilePath -> IO String
readFile path = primFileOpen path 0 >>= \file -> readLazily file (primFileClose file)

writeFile :: FilePath -> String -> IO ()
writeFile = writeWhole 1

appendFile :: FilePath -> String -> IO ()
appendFile = writeWhole 2

readIO :: Read a => String -> IO a
readIO text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> return x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

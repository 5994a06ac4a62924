-- Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec (ReadPrec, module Text.ParserCombinators.ReadPrec) where

import Control.Applicative (Alternative (empty, (<|>)))
import Control.Monad (MonadPlus)
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)
import Tylab.Base (ReadPrec (..))

infixr 5 +++, <++

type Prec = Int

instance Functor ReadPrec where
  fmap f p = p >>= pure . f

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ input -> [(x, input)])
  p <*> q = p >>= \f -> fmap f q

instance Monad ReadPrec where
  ReadPrec p >>= f =
    ReadPrec (\d input -> [result | (x, rest) <- p d input, result <- readPrec_to_S (f x) d rest])

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift = readP_to_Prec . const

-- The parser at precedence `n`, if the context binds no more tightly than that.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec n p = ReadPrec (\d input -> if d <= n then readPrec_to_S p n input else [])

step, reset :: ReadPrec a -> ReadPrec a
step p = ReadPrec (readPrec_to_S p . (+ 1))
reset p = ReadPrec (\_ -> readPrec_to_S p minPrec)

get :: ReadPrec Char
get = ReadPrec (\_ input -> [(c, rest) | c : rest <- [input]])

look :: ReadPrec String
look = ReadPrec (\_ input -> [(input, input)])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
p +++ q = ReadPrec (\d input -> readPrec_to_S p d input ++ readPrec_to_S q d input)
p <++ q = ReadPrec $ \d input -> case readPrec_to_S p d input of
  [] -> readPrec_to_S q d input
  results -> results

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P p = readS_to_P . readPrec_to_S p

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec p = ReadPrec (readP_to_S . p)

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec reader) = reader

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

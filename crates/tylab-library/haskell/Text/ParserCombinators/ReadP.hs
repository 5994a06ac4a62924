-- Parsers that try all alternatives side by side (Claessen, "Parallel Parsing Processes").
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1
  , skipSpaces, choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy
  , sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill, readP_to_S, readS_to_P
  ) where

import Control.Applicative (Alternative (empty, (<|>)))
import Control.Monad (MonadPlus, replicateM, void)
import Data.Char (isSpace)
import Tylab.Prim (Opaque, primCoerce)

infixr 5 +++, <++

-- One alternative in progress. It sees the rest of the input, and takes a step.
type Thread = String -> [Step]

-- Only `run` makes and reads a result, so its type need not be in that of a thread.
data Step = Finished Opaque | TookOne Thread

newtype ReadP a = ReadP ((a -> Thread) -> Thread)

instance Functor ReadP where
  fmap f (ReadP p) = ReadP (\next -> p (next . f))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  p <*> q = p >>= \f -> fmap f q

instance Monad ReadP where
  ReadP p >>= f = ReadP (\next -> p (\x -> case f x of ReadP q -> q next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- All results, each with how much it took and what is left, the shortest first.
run :: ReadP a -> String -> [(a, Int, String)]
run (ReadP p) = go 0 [p (\x _ -> [Finished (primCoerce x)])]
  where
    go _ [] _ = []
    go taken threads input = taken `seq`
      [(primCoerce x, taken, input) | Finished x <- steps]
        ++ go (taken + 1) [thread | TookOne thread <- steps] (drop 1 input)
      where
        steps = concatMap ($ input) threads

readP_to_S :: ReadP a -> ReadS a
readP_to_S p input = [(x, rest) | (x, _, rest) <- run p input]

readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = look >>= \input ->
  choice [x <$ skip (length input - length rest) | (x, rest) <- reader input]

get :: ReadP Char
get = ReadP (\next input -> [TookOne (next c) | c <- take 1 input])

look :: ReadP String
look = ReadP (\next input -> next input input)

skip :: Int -> ReadP ()
skip n = if n <= 0 then pure () else get >> skip (n - 1)

pfail :: ReadP a
pfail = ReadP (\_ _ -> [])

(+++) :: ReadP a -> ReadP a -> ReadP a
p +++ q = ReadP (\next input -> start p next input ++ start q next input)
  where
    start (ReadP parser) = parser

-- The right parser is tried only if the left one has no result at all.
(<++) :: ReadP a -> ReadP a -> ReadP a
p <++ q = look >>= \input -> case run p input of
  [] -> q
  results -> replay [(x, taken) | (x, taken, _) <- results]

-- Gives each result once as many characters as it took have passed.
replay :: [(a, Int)] -> ReadP a
replay = go 0
  where
    go _ [] = pfail
    go at ((x, taken) : later) = skip (taken - at) >> (pure x +++ go taken later)

gather :: ReadP a -> ReadP (String, a)
gather p = look >>= \input -> replay [((take taken input, x), taken) | (x, taken, _) <- run p input]

eof :: ReadP ()
eof = look >>= \input -> if null input then pure () else pfail

satisfy :: (Char -> Bool) -> ReadP Char
satisfy fits = get >>= \c -> if fits c then pure c else pfail

char :: Char -> ReadP Char
char c = satisfy (== c)

string :: String -> ReadP String
string text = text <$ mapM_ char text

munch, munch1 :: (Char -> Bool) -> ReadP String
munch fits = look >>= \input -> let found = takeWhile fits input in found <$ skip (length found)
munch1 fits = (:) <$> satisfy fits <*> munch fits

skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

count :: Int -> ReadP a -> ReadP [a]
count = replicateM

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close p = open *> p <* close

option :: a -> ReadP a -> ReadP a
option x p = p +++ pure x

optional :: ReadP a -> ReadP ()
optional p = option () (void p)

-- The elements are gathered backwards, so that offering each prefix takes constant time.
many, many1 :: ReadP a -> ReadP [a]
many p = go []
  where
    go found = pure (reverse found) +++ (p >>= \x -> go (x : found))
many1 p = (:) <$> p <*> many p

skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany = void . many
skipMany1 = void . many1

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy p separator = option [] (sepBy1 p separator)
sepBy1 p separator = (:) <$> p <*> many (separator *> p)
endBy p end = many (p <* end)
endBy1 p end = many1 (p <* end)

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr p operator x = option x (chainr1 p operator)
chainl p operator x = option x (chainl1 p operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 p operator = go id
  where
    go outer = p >>= \x -> option (outer x) (operator >>= \f -> go (outer . f x))
chainl1 p operator = p >>= go
  where
    go left = option left (operator >>= \f -> p >>= go . f left)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill p end = go []
  where
    go found = (reverse found <$ end) <++ (p >>= \x -> go (x : found))

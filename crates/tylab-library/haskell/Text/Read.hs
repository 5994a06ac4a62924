-- Turning text into values.
module Text.Read (Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe) where

import Tylab.Base

readEither :: Read a => String -> Either String a
readEither text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe = either (const Nothing) Just . readEither

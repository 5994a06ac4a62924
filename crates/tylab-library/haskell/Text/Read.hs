-- Turning text into values.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe, Lexeme (..), lexP, parens
  , readListDefault, readListPrecDefault, module Text.ParserCombinators.ReadPrec
  ) where

import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (..))
import qualified Text.Read.Lex as Lex
import Tylab.Base

readEither :: Read a => String -> Either String a
readEither text = case [x | (x, rest) <- reads text, all isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe = either (const Nothing) Just . readEither

lexP :: ReadPrec Lexeme
lexP = lift Lex.lex

-- Inside parentheses the precedence starts afresh.
parens :: ReadPrec a -> ReadPrec a
parens p = ReadPrec (\d input -> readPrec_to_S p d input ++ readParen True (readPrec_to_S p minPrec) input)

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (const readBracketed)

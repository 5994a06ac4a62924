-- `ReadP`, `ReadPrec` and instances of `Read` that are written with them. The values are those of GHC 9.0.2.
module Parsers where

import Data.Char (isAlpha, isDigit)
import Text.ParserCombinators.ReadP
import Text.Read (Lexeme (..), Read (..), lexP, parens, prec, readListPrecDefault, readMaybe, step)
import qualified Text.Read as Read

data Tree = Leaf Int | Tree :^: Tree deriving Show

instance Read Tree where
  readPrec = parens (prec 10 leaf Read.+++ prec 5 fork) where
    leaf = do { Ident "Leaf" <- lexP; Leaf <$> step readPrec }
    fork = do { left <- step readPrec; Symbol ":^:" <- lexP; (left :^:) <$> step readPrec }
  readListPrec = readListPrecDefault

arithmetic :: ReadP Int
arithmetic = chainl1 (chainr1 atom ((^) <$ char '^')) ((-) <$ char '-') where
  atom = (read <$> munch1 isDigit) +++ between (char '(') (char ')') arithmetic

-- expect auto prefixes = [("","ab1"),("a","b1"),("ab","1")]
prefixes = readP_to_S (many (satisfy isAlpha)) "ab1"

-- expect auto calculated = [(85,"")]
calculated = readP_to_S (arithmetic <* eof) "600-2^3^2-(4-1)"

-- expect auto biased = ([("a","bc")],[("ab","c")])
biased = (readP_to_S (string "a" <++ string "ab") "abc", readP_to_S (string "x" <++ string "ab") "abc")

-- expect auto gathered = [(("1,22",[1,22]),"")]
gathered = readP_to_S (gather (sepBy1 (read <$> munch1 isDigit) (char ',')) <* eof) "1,22" :: [((String, [Int]), String)]

-- expect auto comment = [("a-b","c-}")]
comment = readP_to_S (skipSpaces *> manyTill get (string "-}")) " a-b-}c-}"

-- expect auto long = 5000
long = length (fst (head (readP_to_S (many get <* eof) (replicate 5000 'x'))))

-- expect auto trees = ([Leaf 1 :^: Leaf (-2),Leaf 3],Nothing)
trees = (read "[Leaf 1 :^: (Leaf (-2)), ((Leaf 3))]" :: [Tree], readMaybe "Just Leaf 1" :: Maybe (Maybe Tree))

-- expect auto lexemes = [[(Char 'a',"")],[(String "s"," x")],[(Punc "->"," y")],[(Symbol "+","")],[(EOF,"")]]
lexemes = map (Read.readPrec_to_S lexP 0) [" 'a'", "\"s\" x", "-> y", "+", ""]

-- expect auto lifted = [([1,22],"")]
lifted = readP_to_S (many1 (readS_to_P reads) <* eof) "1 22" :: [([Int], String)]

{-# LANGUAGE OverloadedStrings #-}
-- Lazy text, builders, and numbers in text. The values are those of GHC 9.0.2.
module LazyText where

import qualified Data.Text.Lazy as T
import qualified Data.Text.Lazy.Builder as B
import Data.Text.Read

-- expect auto endless = ("ABABA",["x","x"],GT)
endless = (T.take 5 (T.toUpper (T.cycle "ab")), take 2 (T.splitOn ", " (T.cycle "x, ")), T.compareLength (T.repeat 'x') 3)

-- expect auto pieces = ([("a","::b::c"),("a::b","::c")],["ab","cd","e"],Just ("foo","ba","quux"),3)
pieces = (T.breakOnAll "::" "a::b::c", T.chunksOf 2 "abcde", T.commonPrefixes "fooba" "fooquux", T.count "a" "banana")

-- expect auto edited = ("bANANa","**abc**","a b","bc",["ab"])
edited = (T.replace "an" "AN" "banana", T.center 7 '*' "abc", T.strip " a b ", T.takeEnd 2 "abc", T.toChunks "ab")

-- expect auto built = "abcd"
built = B.toLazyText (foldMap B.singleton ['a', 'b'] <> "c" <> B.fromText "d")

-- expect auto numbers = (Right (-12,"x"),Right (255,"g"),Right (150.0,"."),Right (3.0,".e"),Left "input does not start with a digit")
numbers = (signed decimal "-12x", hexadecimal "0xfFg", double "1.5e2.", double "3.e", fmap fst (decimal "x"))

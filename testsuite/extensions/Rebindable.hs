{-# LANGUAGE RebindableSyntax, OverloadedStrings #-}
-- Syntax stands for the names that are in scope.
module Rebindable where

import Prelude (Bool (..), Char, Integer, Maybe (..), Rational, Show, show, (++), (.))
import qualified Prelude as P

newtype Text = Text [Char] deriving Show

fromInteger :: Integer -> Text
fromInteger = Text . show

fromRational :: Rational -> Text
fromRational = Text . show

fromString :: [Char] -> Text
fromString = Text

negate (Text a) = Text ('~' : a)
Text a == Text b = a P.== b
ifThenElse (Text a) (Text b) (Text c) = Text (a ++ b ++ c)
Text a >> Text b = Text (a ++ ';' : b)
a >>= f = f a

-- expect auto|w|m|top|gadt|hml literals = (Text "1",Text "1 % 2",Text "s",Text "~2")
literals = (1, 0.5, "s", -2)

-- expect auto|w|m|top|gadt|hml conditional = Text "abc"
conditional = if "a" then "b" else "c"

-- expect auto|w|m|top|gadt|hml block = Text "a;1"
block = do { (x, _) <- (1, 2); "a"; x }

-- expect auto|w|m|top|gadt|hml matched = (True,False)
matched = (isMinusOne (-1), isMinusOne 1)
  where isMinusOne (-1) = True
        isMinusOne _ = False

-- expect auto|w|m|top|gadt|hml failing = Text "no"
failing = do { Just x <- Nothing; x } where fail _ = "no"

-- expect auto|w|m|top|gadt|hml local = Text "b"
local = do { let { _ >> b = b }; "a"; "b" }

-- expect auto|w|m|top|gadt|hml withoutFail reports N0001
withoutFail = do { Just x <- Nothing; x }

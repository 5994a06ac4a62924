{-# LANGUAGE MagicHash, PolyKinds #-}
-- The little of `GHC.Prim` that other modules mention.
module Tylab.Unlifted (Addr#, addressedText, Proxy#, proxy#) where

addressedText :: Addr# -> String
addressedText (Addr# text) = takeWhile (/= '\0') text

data Proxy# a = Proxy#

proxy# :: Proxy# a
proxy# = Proxy#

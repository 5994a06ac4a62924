{-# LANGUAGE Subtyping #-}
module Units where

import Subtyping hiding (Atom)

entity Tank = Barrel | Cistern

data Litres = Litres Real deriving Eq

instance Litres <= Text where coerce (Litres n) = n & "l"
instance Real <= Text where coerce = showNumber

twice x = x + x

atMost :: a <= Int => a -> a -> a
atMost limit n = if n == limit || ls n limit then n else limit

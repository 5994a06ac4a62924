{-# LANGUAGE Subtyping #-}
-- Naturals are integers, and integers are reals.
-- Try `tylab explain examples/Subtypes.hs twice`.
module Subtypes where

twice f x = f (f x)

mean x y = (x + y) / 2

mixed = [1, negate 2, mean 3 4.5]

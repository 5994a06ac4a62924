{-# LANGUAGE RecordWildCards #-}
-- What GHC refuses although it parses.
module Illegal where

data Size = Size Int Int

-- expect auto area reports T0703
area Size {..} = 0

-- expect auto * reports N0009
class Shape a where
  infixl 5 <+>
  corners :: a -> Int

a <+> b = a

-- The library's primitives are its own, so this is a foreign function of a type that none can have.
-- expect auto anything reports K0009
foreign import prim "coerce" anything :: a -> b

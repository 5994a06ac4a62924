{-# LANGUAGE TypeFamilies, DataKinds, PolyKinds #-}
-- A class is exported with its families, and a data family with the constructors of its instances.
module Exported.Stores (Store (..), Cursor (..), Sized (Size), Table (Bits, bits), Tag (..), Mode (..)) where

-- expect auto * accepted
class Store s where
  type Key s
  type Key s = Int
  data Cursor s
  start :: s -> Cursor s
  key :: Cursor s -> Key s

instance Store [a] where
  newtype Cursor [a] = At Int
  start _ = At 0
  key (At n) = n

class Sized a where
  type Size a

data family Table k
data instance Table Bool = Bits {bits :: Int} | Hidden

data Mode = Reading | Writing
data Tag a = Tag

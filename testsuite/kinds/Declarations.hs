{-# LANGUAGE KindSignatures #-}
-- Kinds by dependency group, and one error for each faulty declaration.
module Declarations where

-- expect w|m|top Compose kind (* -> *) -> (* -> *) -> * -> *
newtype Compose f g a = Compose (f (g a))

-- expect w|m|top Marker kind (* -> *) -> *
data Marker (f :: * -> *) = Marker

-- expect w|m|top Container kind (* -> *) -> Constraint
class Container f where
  empty :: f a

-- expect w|m|top Children kind * -> *
type Children a = [Node a]
data Node a = Node a (Children a)

-- expect w|m|top Overfed reports K0001
data Overfed = Overfed (Maybe Int Int)

-- What uses a rejected declaration gets no error of its own.
-- expect w|m|top fine accepted
fine = length [()]

-- expect w|m|top Ping reports K0004
-- expect w|m|top Pong reports K0004
type Ping = [Pong]
type Pong = [Ping]

-- expect w|m|top local reports K0001
local = helper
  where
    helper :: Either Int
    helper = undefined

-- expect w|m|top usesLocal accepted
usesLocal = not local

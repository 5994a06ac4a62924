-- Immutable arrays of lazy elements.
module Data.Array
  ( module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs
  , (//), accum, ixmap
  ) where

import Data.Ix
import Tylab.Array
import Tylab.Base
import Tylab.Prim

infixl 9 !, //

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array extent pairs = perform (newFilled extent missingElement >>= writeEach pairs)

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray extent values = perform (newFilled extent missingElement >>= writeInOrder values)

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f start extent pairs = perform (newFilled extent start >>= combineEach f pairs)

(!) :: Ix i => Array i e -> i -> e
a ! i = primSlotsIndex (slotsOf a) (offset a i)

bounds :: Array i e -> (i, i)
bounds (Array extent _ _) = extent

indices :: Ix i => Array i e -> [i]
indices a = range (bounds a)

elems :: Array i e -> [e]
elems = toList

assocs :: Ix i => Array i e -> [(i, e)]
assocs a = zip (indices a) (elems a)

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
a // pairs = perform (copyArray a >>= writeEach pairs)

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f a pairs = perform (copyArray a >>= combineEach f pairs)

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap extent f a = listArray extent [a ! f i | i <- range extent]

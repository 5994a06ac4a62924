{-# LANGUAGE FlexibleContexts #-}
-- The operations of `Data.Array` for every type of immutable array.
module Data.Array.IArray (module Data.Array.IArray, module Data.Ix, IArray (bounds), Array) where

import qualified Data.Array as Boxed
import Data.Ix
import Tylab.Array
import Tylab.ArrayClasses

infixl 9 !, //

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array extent pairs = filledBy (\rest -> newFilled extent rest >>= writeEach pairs)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray extent values = filledBy (\rest -> newFilled extent rest >>= writeInOrder values)

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f start extent pairs = filledBy (\_ -> newFilled extent start >>= combineEach f pairs)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
a ! i = boxed a Boxed.! i

indices :: (IArray a e, Ix i) => a i e -> [i]
indices a = range (bounds a)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems a = Boxed.elems (boxed a)

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs a = Boxed.assocs (boxed a)

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
a // pairs = filledBy (\_ -> copyArray (boxed a) >>= writeEach pairs)

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f a pairs = filledBy (\_ -> copyArray (boxed a) >>= combineEach f pairs)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f a = listArray (bounds a) (map f (elems a))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap extent f a = listArray extent [a ! f i | i <- range extent]

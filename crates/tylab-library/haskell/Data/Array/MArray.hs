{-# LANGUAGE FlexibleContexts #-}
-- Operations for every type of mutable array.
module Data.Array.MArray
  ( module Data.Array.MArray, module Data.Ix, MArray (getBounds, newArray, newArray_)
  ) where

import qualified Data.Array as Boxed
import Data.Ix
import Tylab.Array
import Tylab.ArrayClasses
import Tylab.Prim

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray extent values = allocate (\rest -> newFilled extent rest >>= writeInOrder values)

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray a i = inspect a (\inner -> primSlotsRead (slotsOf inner) (offset inner i))

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray a i x = store a (`offset` i) x

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems a = inspect a (fmap Boxed.elems . copyArray)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs a = inspect a (fmap Boxed.assocs . copyArray)

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f a = getBounds a >>= \extent -> getElems a >>= newListArray extent . map f

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices extent f a = mapM (readArray a . f) (range extent) >>= newListArray extent

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze a = inspect a copyArray >>= \copy -> return (filledBy (\_ -> return copy))

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw a = allocate (\_ -> copyArray (boxed a))

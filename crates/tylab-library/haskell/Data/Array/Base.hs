{-# LANGUAGE FlexibleContexts #-}
-- Arrays by offset from zero. Despite their names, these functions cannot go outside an array.
module Data.Array.Base
  ( module Data.Array.Base, module Data.Array.IArray, module Data.Array.MArray
  , UArray, STUArray
  ) where

import Data.Array.IArray
import Data.Array.MArray
import Tylab.Array
import Tylab.ArrayClasses
import Tylab.Prim

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements a = length (boxed a)

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt a n = primSlotsIndex (slotsOf (boxed a)) n

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements a = inspect a (return . length)

unsafeRead :: (MArray a e m, Ix i) => a i e -> Int -> m e
unsafeRead a n = inspect a (\inner -> primSlotsRead (slotsOf inner) n)

unsafeWrite :: (MArray a e m, Ix i) => a i e -> Int -> e -> m ()
unsafeWrite a n x = store a (\_ -> n) x

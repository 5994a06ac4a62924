{-# LANGUAGE RankNTypes #-}
-- Mutable arrays in `ST`.
module Data.Array.ST (STArray, STUArray, runSTArray, runSTUArray, module Data.Array.MArray) where

import Data.Array.MArray
import Tylab.Array
import Tylab.ArrayClasses
import Tylab.ST

-- The mutable types are newtypes of the immutable ones, so only the action is left to run.
foreign import prim "runST" runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
foreign import prim "runST" runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e

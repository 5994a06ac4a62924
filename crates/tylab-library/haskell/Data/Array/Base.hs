{-# LANGUAGE FlexibleContexts, RankNTypes #-}
-- Arrays by offset from zero. Despite their names, these functions cannot go outside an array.
module Data.Array.Base
  ( module Data.Array.Base, module Data.Array.IArray, module Data.Array.MArray
  , UArray, STUArray
  ) where

import Data.Array.IArray
import Data.Array.MArray
import Text.Read (ReadPrec, readPrec)
import Tylab.Array
import Tylab.ArrayClasses
import Tylab.Prim
import Tylab.ST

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

type ListUArray e = forall i. Ix i => (i, i) -> [e] -> UArray i e

arrEleBottom :: a
arrEleBottom = missingElement

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize extent = if rangeSize extent < 0 then error "Negative range size" else rangeSize extent

safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex extent size i = let n = index extent i in if n >= 0 && n < size then n else error "Error in array index"

-- Making and changing arrays

unsafeNewArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
unsafeNewArray_ = newArray_

unsafeArray :: (IArray a e, Ix i) => (i, i) -> [(Int, e)] -> a i e
unsafeArray extent pairs = filledBy (\rest -> newFilled extent rest >>= writeByOffset pairs)

unsafeReplace :: (IArray a e, Ix i) => a i e -> [(Int, e)] -> a i e
unsafeReplace a pairs = filledBy (\_ -> copyArray (boxed a) >>= writeByOffset pairs)

unsafeAccum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
unsafeAccum f a pairs = filledBy (\_ -> copyArray (boxed a) >>= combineByOffset f pairs)

unsafeAccumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
unsafeAccumArray f start extent pairs =
  filledBy (\_ -> newFilled extent start >>= combineByOffset f pairs)

-- These copy, which the unsafe forms may do too.
unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freeze

unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thaw

-- The same at single types

freezeIOArray, unsafeFreezeIOArray :: IOArray i e -> IO (Array i e)
freezeIOArray (IOArray a) = copyArray a
unsafeFreezeIOArray (IOArray a) = return a

thawIOArray, unsafeThawIOArray :: Array i e -> IO (IOArray i e)
thawIOArray = fmap IOArray . copyArray
unsafeThawIOArray = return . IOArray

freezeSTUArray, unsafeFreezeSTUArray :: STUArray s i e -> ST s (UArray i e)
freezeSTUArray (STUArray a) = ST (UArray <$> copyArray a)
unsafeFreezeSTUArray (STUArray a) = return (UArray a)

thawSTUArray, unsafeThawSTUArray :: UArray i e -> ST s (STUArray s i e)
thawSTUArray (UArray a) = ST (STUArray <$> copyArray a)
unsafeThawSTUArray (UArray a) = return (STUArray a)

listArrayST :: Ix i => (i, i) -> [e] -> ST s (STArray s i e)
listArrayST = newListArray

listUArrayST :: (MArray (STUArray s) e (ST s), Ix i) => (i, i) -> [e] -> ST s (STUArray s i e)
listUArrayST = newListArray

unsafeReplaceST :: (IArray a e, Ix i) => a i e -> [(Int, e)] -> ST s (STArray s i e)
unsafeReplaceST a = thaw . unsafeReplace a

unsafeAccumST :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(Int, x)] -> ST s (STArray s i e)
unsafeAccumST f a = thaw . unsafeAccum f a

unsafeAccumArrayST :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> ST s (STArray s i e)
unsafeAccumArrayST f start extent pairs =
  ST (STArray <$> (newFilled extent start >>= combineByOffset f pairs))

unsafeArrayUArray :: (MArray (STUArray s) e (ST s), Ix i) => (i, i) -> [(Int, e)] -> e -> ST s (UArray i e)
unsafeArrayUArray extent pairs rest = ST (UArray <$> (newFilled extent rest >>= writeByOffset pairs))

unsafeReplaceUArray :: (MArray (STUArray s) e (ST s), Ix i) => UArray i e -> [(Int, e)] -> ST s (UArray i e)
unsafeReplaceUArray (UArray a) pairs = ST (UArray <$> (copyArray a >>= writeByOffset pairs))

unsafeAccumUArray
  :: (MArray (STUArray s) e (ST s), Ix i) => (e -> x -> e) -> UArray i e -> [(Int, x)] -> ST s (UArray i e)
unsafeAccumUArray f (UArray a) pairs = ST (UArray <$> (copyArray a >>= combineByOffset f pairs))

unsafeAccumArrayUArray
  :: (MArray (STUArray s) e (ST s), Ix i) => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> ST s (UArray i e)
unsafeAccumArrayUArray f start extent pairs =
  ST (UArray <$> (newFilled extent start >>= combineByOffset f pairs))

-- The methods of instances

eqUArray :: (IArray UArray e, Ix i, Eq e) => UArray i e -> UArray i e -> Bool
eqUArray = (==)

cmpUArray :: (IArray UArray e, Ix i, Ord e) => UArray i e -> UArray i e -> Ordering
cmpUArray = compare

cmpIntUArray :: (IArray UArray e, Ord e) => UArray Int e -> UArray Int e -> Ordering
cmpIntUArray = compare

showsIArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsIArray d = showsPrec d . boxed

readIArray :: (IArray a e, Ix i, Read i, Read e) => ReadPrec (a i e)
readIArray = fmap (\a -> filledBy (\_ -> return a)) readPrec

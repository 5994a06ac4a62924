{-# LANGUAGE MultiParamTypeClasses, FlexibleContexts, FlexibleInstances, RoleAnnotations #-}
{-# LANGUAGE UndecidableInstances #-}
-- The classes of immutable and of mutable arrays. Every array type wraps an `Array`; an unboxed
-- one differs only in evaluating its elements as they are stored.
module Tylab.ArrayClasses where

import Data.Int
import Data.Word
import Tylab.Array
import Tylab.Base
import Tylab.Prim
import Tylab.ST

type role UArray nominal nominal
type role STArray nominal nominal representational
type role STUArray nominal nominal nominal
type role IOUArray nominal nominal

newtype UArray i e = UArray (Array i e)
newtype STArray s i e = STArray (Array i e)
newtype STUArray s i e = STUArray (Array i e)
newtype IOArray i e = IOArray (Array i e)
newtype IOUArray i e = IOUArray (Array i e)

-- The element types of unboxed arrays, with the value of a new element.
class Unboxed e where
  blank :: e

instance Unboxed Bool where
  blank = False

instance Unboxed Char where
  blank = '\0'

instance Unboxed Int where
  blank = 0

instance Unboxed Word where
  blank = 0

instance Unboxed Float where
  blank = 0

instance Unboxed Double where
  blank = 0

instance Unboxed Int8 where
  blank = 0

instance Unboxed Int16 where
  blank = 0

instance Unboxed Int32 where
  blank = 0

instance Unboxed Int64 where
  blank = 0

instance Unboxed Word8 where
  blank = 0

instance Unboxed Word16 where
  blank = 0

instance Unboxed Word32 where
  blank = 0

instance Unboxed Word64 where
  blank = 0

class IArray a e where
  boxed :: a i e -> Array i e
  -- Takes a way to fill an array, given the value of the elements that it leaves out.
  filledBy :: (e -> IO (Array i e)) -> a i e
  bounds :: Ix i => a i e -> (i, i)
  bounds a = case boxed a of Array extent _ _ -> extent

instance IArray Array e where
  boxed a = a
  filledBy fill = perform (fill missingElement)

instance Unboxed e => IArray UArray e where
  boxed (UArray a) = a
  filledBy fill = let a = perform (fill blank) in foldr seq (UArray a) a

instance (Ix i, Eq e) => Eq (UArray i e) where
  UArray a == UArray b = a == b

instance (Ix i, Ord e) => Ord (UArray i e) where
  compare (UArray a) (UArray b) = compare a b

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec d (UArray a) = showsPrec d a

class Monad m => MArray a e m where
  allocate :: (e -> IO (Array i e)) -> m (a i e)
  inspect :: a i e -> (Array i e -> IO r) -> m r
  store :: a i e -> (Array i e -> Int) -> e -> m ()
  getBounds :: Ix i => a i e -> m (i, i)
  getBounds a = inspect a (\(Array extent _ _) -> return extent)
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray extent x = allocate (\_ -> newFilled extent x)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ extent = allocate (newFilled extent)

storeLazily :: Array i e -> (Array i e -> Int) -> e -> IO ()
storeLazily a place x = primSlotsWrite (slotsOf a) (place a) x

instance MArray (STArray s) e (ST s) where
  allocate fill = ST (fmap STArray (fill missingElement))
  inspect (STArray a) f = ST (f a)
  store (STArray a) place x = ST (storeLazily a place x)

instance Unboxed e => MArray (STUArray s) e (ST s) where
  allocate fill = ST (fmap STUArray (fill blank))
  inspect (STUArray a) f = ST (f a)
  store (STUArray a) place x = ST (IO (\world -> x `seq` unIO (storeLazily a place x) world))

instance MArray IOArray e IO where
  allocate fill = fmap IOArray (fill missingElement)
  inspect (IOArray a) f = f a
  store (IOArray a) = storeLazily a

instance Unboxed e => MArray IOUArray e IO where
  allocate fill = fmap IOUArray (fill blank)
  inspect (IOUArray a) f = f a
  store (IOUArray a) place x = IO (\world -> x `seq` unIO (storeLazily a place x) world)

instance Eq (STArray s i e) where
  STArray a == STArray b = primSlotsSame (slotsOf a) (slotsOf b)

instance Eq (STUArray s i e) where
  STUArray a == STUArray b = primSlotsSame (slotsOf a) (slotsOf b)

instance Eq (IOArray i e) where
  IOArray a == IOArray b = primSlotsSame (slotsOf a) (slotsOf b)

instance Eq (IOUArray i e) where
  IOUArray a == IOUArray b = primSlotsSame (slotsOf a) (slotsOf b)

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec d text = [(filledBy (\_ -> return a), rest) | (a, rest) <- readsPrec d text]

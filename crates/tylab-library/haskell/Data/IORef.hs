-- Mutable references in `IO`.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef
  , atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import Tylab.Prim

newtype IORef a = IORef (Slots a)

instance Eq (IORef a) where
  IORef a == IORef b = primSlotsSame a b

newIORef :: a -> IO (IORef a)
newIORef x = fmap IORef (primSlotsNew 1 x)

readIORef :: IORef a -> IO a
readIORef (IORef slot) = primSlotsRead slot 0

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef slot) x = primSlotsWrite slot 0 x

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \x -> writeIORef ref (f x)

modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' ref f = readIORef ref >>= \x -> writeIORef ref $! f x

-- Programs have one thread, so every update is atomic.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = readIORef ref >>= \x -> case f x of
  (new, result) -> writeIORef ref new >> return result

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref f = readIORef ref >>= \x -> case f x of
  (new, result) -> new `seq` writeIORef ref new >> (return $! result)

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef

-- A reference that is never cleared, and so a finaliser that never runs, as GHC allows.
data Weak a = Weak a (IO ())

mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef ref finaliser = return (Weak ref finaliser)

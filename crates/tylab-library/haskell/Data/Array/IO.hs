-- Mutable arrays in `IO`.
module Data.Array.IO (IOArray, IOUArray, hGetArray, hPutArray, module Data.Array.MArray) where

import Data.Array.MArray
import Data.Word (Word8)
import System.IO
import Tylab.ArrayClasses
import Tylab.Pointer
import Tylab.Prim

hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle a count = do
  places <- firstPlaces "hGetArray" a count
  buffer <- newBuffer count
  arrived <- hGetBuf handle buffer count
  sequence_ [peekByte buffer n >>= writeArray a i . fromIntegral | (n, i) <- take arrived places]
  return arrived

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle a count = do
  places <- firstPlaces "hPutArray" a count
  buffer <- newBuffer count
  sequence_ [readArray a i >>= pokeByte buffer n . fromIntegral | (n, i) <- places]
  hPutBuf handle buffer count

-- The offsets and indices of so many elements.
firstPlaces :: String -> IOUArray Int Word8 -> Int -> IO [(Int, Int)]
firstPlaces operation a count = getBounds a >>= \extent ->
  if inRange (0, rangeSize extent) count
    then return (zip [0 .. count - 1] (range extent))
    else ioError (IOError InvalidArgument operation ("illegal buffer size " ++ show count) Nothing Nothing)

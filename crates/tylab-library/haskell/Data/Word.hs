{-# LANGUAGE DerivingVia #-}
-- Unsigned integers of fixed sizes, which wrap around.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Tylab.Base
import Tylab.Bits
import Tylab.Prim
import Tylab.Word
import Tylab.Wrapping

newtype Word8 = Word8 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Wrapping Word8
  deriving (Num, Real, Integral, Bits, FiniteBits) via Wrapping Word8

instance Sized Word8 where
  narrow n = Word8 (primIntAnd n 0xFF)
  widen (Word8 n) = n

instance Width Word8 where
  layout _ = ("Word8", 8, False)

newtype Word16 = Word16 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Wrapping Word16
  deriving (Num, Real, Integral, Bits, FiniteBits) via Wrapping Word16

instance Sized Word16 where
  narrow n = Word16 (primIntAnd n 0xFFFF)
  widen (Word16 n) = n

instance Width Word16 where
  layout _ = ("Word16", 16, False)

newtype Word32 = Word32 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Wrapping Word32
  deriving (Num, Real, Integral, Bits, FiniteBits) via Wrapping Word32

instance Sized Word32 where
  narrow n = Word32 (primIntAnd n 0xFFFFFFFF)
  widen (Word32 n) = n

instance Width Word32 where
  layout _ = ("Word32", 32, False)

newtype Word64 = Word64 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Word
  deriving (Num, Real, Integral, Bits, FiniteBits, Sized) via Word

-- Reverses the order of the groups of so many bits.
mirror :: (FiniteBits a, Num a) => Int -> a -> a
mirror size x = foldl' push 0 [0, size .. finiteBitSize x - 1]
  where
    push done at = shiftL done size .|. shiftR x at .&. (bit size - 1)

byteSwap16 :: Word16 -> Word16
byteSwap16 = mirror 8

byteSwap32 :: Word32 -> Word32
byteSwap32 = mirror 8

byteSwap64 :: Word64 -> Word64
byteSwap64 = mirror 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = mirror 1

bitReverse16 :: Word16 -> Word16
bitReverse16 = mirror 1

bitReverse32 :: Word32 -> Word32
bitReverse32 = mirror 1

bitReverse64 :: Word64 -> Word64
bitReverse64 = mirror 1

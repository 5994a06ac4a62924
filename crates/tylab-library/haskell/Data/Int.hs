{-# LANGUAGE DerivingVia #-}
-- Signed integers of fixed sizes, which wrap around.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Tylab.Base
import Tylab.Bits
import Tylab.Prim
import Tylab.Word
import Tylab.Wrapping

newtype Int8 = Int8 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Wrapping Int8
  deriving (Num, Real, Integral, Bits, FiniteBits) via Wrapping Int8

instance Sized Int8 where
  narrow n = Int8 (primIntShiftRight (primIntShiftLeft n 56) 56)
  widen (Int8 n) = n

instance Width Int8 where
  layout _ = ("Int8", 8, True)

newtype Int16 = Int16 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Wrapping Int16
  deriving (Num, Real, Integral, Bits, FiniteBits) via Wrapping Int16

instance Sized Int16 where
  narrow n = Int16 (primIntShiftRight (primIntShiftLeft n 48) 48)
  widen (Int16 n) = n

instance Width Int16 where
  layout _ = ("Int16", 16, True)

newtype Int32 = Int32 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Wrapping Int32
  deriving (Num, Real, Integral, Bits, FiniteBits) via Wrapping Int32

instance Sized Int32 where
  narrow n = Int32 (primIntShiftRight (primIntShiftLeft n 32) 32)
  widen (Int32 n) = n

instance Width Int32 where
  layout _ = ("Int32", 32, True)

newtype Int64 = Int64 Int
  deriving (Eq, Ord, Bounded, Enum, Ix, Show, Read) via Wrapping Int64
  deriving (Num, Real, Integral, Bits, FiniteBits) via Wrapping Int64

instance Sized Int64 where
  narrow n = Int64 (lowBits n)
  widen (Int64 n) = n

instance Width Int64 where
  layout _ = ("Int64", 64, True)

-- Unsigned integers of fixed sizes, which wrap around.
module Data.Word (Word, Word8, Word16, Word32, Word64) where

import Tylab.Base
import Tylab.Bits
import Tylab.Prim
import Tylab.Word

newtype Word8 = Word8 Int
  deriving (Eq, Ord)

instance Sized Word8 where
  narrow n = Word8 (primIntAnd n 0xFF)
  widen (Word8 n) = n

instance Bounded Word8 where
  minBound = 0
  maxBound = -1

instance Num Word8 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Word8 where
  toRational x = toInteger x :% 1

instance Enum Word8 where
  succ x = boundedSucc "Word8" x
  pred x = boundedPred "Word8" x
  toEnum = convertExactly (badArgument "Word8" "toEnum")
  fromEnum = widen
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Word8 where
  quotRem x y = (onBoth quot x y, onBoth rem x y)
  divMod x y = (onBoth div x y, onBoth mod x y)
  toInteger x = toInteger (widen x)

instance Ix Word8 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Word8 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Word8 where
  readsPrec = readIntegral

instance Bits Word8 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (primWordShiftRight (widen x) (shiftCount n))
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 8
  isSigned _ = False

instance FiniteBits Word8 where
  finiteBitSize _ = 8

newtype Word16 = Word16 Int
  deriving (Eq, Ord)

instance Sized Word16 where
  narrow n = Word16 (primIntAnd n 0xFFFF)
  widen (Word16 n) = n

instance Bounded Word16 where
  minBound = 0
  maxBound = -1

instance Num Word16 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Word16 where
  toRational x = toInteger x :% 1

instance Enum Word16 where
  succ x = boundedSucc "Word16" x
  pred x = boundedPred "Word16" x
  toEnum = convertExactly (badArgument "Word16" "toEnum")
  fromEnum = widen
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Word16 where
  quotRem x y = (onBoth quot x y, onBoth rem x y)
  divMod x y = (onBoth div x y, onBoth mod x y)
  toInteger x = toInteger (widen x)

instance Ix Word16 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Word16 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Word16 where
  readsPrec = readIntegral

instance Bits Word16 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (primWordShiftRight (widen x) (shiftCount n))
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 16
  isSigned _ = False

instance FiniteBits Word16 where
  finiteBitSize _ = 16

newtype Word32 = Word32 Int
  deriving (Eq, Ord)

instance Sized Word32 where
  narrow n = Word32 (primIntAnd n 0xFFFFFFFF)
  widen (Word32 n) = n

instance Bounded Word32 where
  minBound = 0
  maxBound = -1

instance Num Word32 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Word32 where
  toRational x = toInteger x :% 1

instance Enum Word32 where
  succ x = boundedSucc "Word32" x
  pred x = boundedPred "Word32" x
  toEnum = convertExactly (badArgument "Word32" "toEnum")
  fromEnum = widen
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Word32 where
  quotRem x y = (onBoth quot x y, onBoth rem x y)
  divMod x y = (onBoth div x y, onBoth mod x y)
  toInteger x = toInteger (widen x)

instance Ix Word32 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Word32 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Word32 where
  readsPrec = readIntegral

instance Bits Word32 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (primWordShiftRight (widen x) (shiftCount n))
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 32
  isSigned _ = False

instance FiniteBits Word32 where
  finiteBitSize _ = 32

newtype Word64 = Word64 Int
  deriving Eq

instance Sized Word64 where
  narrow = Word64
  widen (Word64 n) = n

instance Ord Word64 where
  compare x y = compare (widen x + minBound) (widen y + minBound)

instance Bounded Word64 where
  minBound = 0
  maxBound = -1

instance Num Word64 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Word64 where
  toRational x = toInteger x :% 1

instance Enum Word64 where
  succ x = boundedSucc "Word64" x
  pred x = boundedPred "Word64" x
  toEnum = convertExactly (badArgument "Word64" "toEnum")
  fromEnum = convertExactly (badArgument "Word64" "fromEnum")
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Word64 where
  quotRem x y = (onBoth primWordQuot x y, onBoth primWordRem x y)
  divMod = quotRem
  toInteger x = primWordToInteger (widen x)

instance Ix Word64 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Word64 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Word64 where
  readsPrec = readIntegral

instance Bits Word64 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (primWordShiftRight (widen x) (shiftCount n))
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 64
  isSigned _ = False

instance FiniteBits Word64 where
  finiteBitSize _ = 64

-- Signed integers of fixed sizes, which wrap around.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Tylab.Base
import Tylab.Bits
import Tylab.Prim
import Tylab.Word

-- Overflows where the same division of an `Int` does.
quotient :: (Sized a, Bounded a, Eq a) => (Int -> Int -> Int) -> a -> a -> a
quotient divide x y
  | widen y == -1 && x == minBound = narrow (divide minBound (-1))
  | otherwise = onBoth divide x y

newtype Int8 = Int8 Int
  deriving (Eq, Ord)

instance Sized Int8 where
  narrow n = Int8 (primIntShiftRight (primIntShiftLeft n 56) 56)
  widen (Int8 n) = n

instance Bounded Int8 where
  minBound = -128
  maxBound = 127

instance Num Int8 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = if x < 0 then 0 - x else x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Int8 where
  toRational x = toInteger x :% 1

instance Enum Int8 where
  succ x = boundedSucc "Int8" x
  pred x = boundedPred "Int8" x
  toEnum = convertExactly (badArgument "Int8" "toEnum")
  fromEnum = widen
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Int8 where
  quotRem x y = (quotient quot x y, onBoth rem x y)
  divMod x y = (quotient div x y, onBoth mod x y)
  toInteger x = toInteger (widen x)

instance Ix Int8 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Int8 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Int8 where
  readsPrec = readIntegral

instance Bits Int8 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (shiftR (widen x) n)
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 8
  isSigned _ = True

instance FiniteBits Int8 where
  finiteBitSize _ = 8

newtype Int16 = Int16 Int
  deriving (Eq, Ord)

instance Sized Int16 where
  narrow n = Int16 (primIntShiftRight (primIntShiftLeft n 48) 48)
  widen (Int16 n) = n

instance Bounded Int16 where
  minBound = -32768
  maxBound = 32767

instance Num Int16 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = if x < 0 then 0 - x else x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Int16 where
  toRational x = toInteger x :% 1

instance Enum Int16 where
  succ x = boundedSucc "Int16" x
  pred x = boundedPred "Int16" x
  toEnum = convertExactly (badArgument "Int16" "toEnum")
  fromEnum = widen
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Int16 where
  quotRem x y = (quotient quot x y, onBoth rem x y)
  divMod x y = (quotient div x y, onBoth mod x y)
  toInteger x = toInteger (widen x)

instance Ix Int16 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Int16 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Int16 where
  readsPrec = readIntegral

instance Bits Int16 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (shiftR (widen x) n)
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 16
  isSigned _ = True

instance FiniteBits Int16 where
  finiteBitSize _ = 16

newtype Int32 = Int32 Int
  deriving (Eq, Ord)

instance Sized Int32 where
  narrow n = Int32 (primIntShiftRight (primIntShiftLeft n 32) 32)
  widen (Int32 n) = n

instance Bounded Int32 where
  minBound = -2147483648
  maxBound = 2147483647

instance Num Int32 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = if x < 0 then 0 - x else x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Int32 where
  toRational x = toInteger x :% 1

instance Enum Int32 where
  succ x = boundedSucc "Int32" x
  pred x = boundedPred "Int32" x
  toEnum = convertExactly (badArgument "Int32" "toEnum")
  fromEnum = widen
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Int32 where
  quotRem x y = (quotient quot x y, onBoth rem x y)
  divMod x y = (quotient div x y, onBoth mod x y)
  toInteger x = toInteger (widen x)

instance Ix Int32 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Int32 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Int32 where
  readsPrec = readIntegral

instance Bits Int32 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (shiftR (widen x) n)
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 32
  isSigned _ = True

instance FiniteBits Int32 where
  finiteBitSize _ = 32

newtype Int64 = Int64 Int
  deriving (Eq, Ord)

instance Sized Int64 where
  narrow = Int64
  widen (Int64 n) = n

instance Bounded Int64 where
  minBound = -9223372036854775808
  maxBound = 9223372036854775807

instance Num Int64 where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = if x < 0 then 0 - x else x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Int64 where
  toRational x = toInteger x :% 1

instance Enum Int64 where
  succ x = boundedSucc "Int64" x
  pred x = boundedPred "Int64" x
  toEnum = convertExactly (badArgument "Int64" "toEnum")
  fromEnum = widen
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Int64 where
  quotRem x y = (quotient quot x y, onBoth rem x y)
  divMod x y = (quotient div x y, onBoth mod x y)
  toInteger x = toInteger (widen x)

instance Ix Int64 where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Int64 where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Int64 where
  readsPrec = readIntegral

instance Bits Int64 where
  (.&.) = onBoth primIntAnd
  (.|.) = onBoth primIntOr
  xor = onBoth primIntXor
  complement x = -1 - x
  shiftL x n = narrow (shiftL (widen x) n)
  shiftR x n = narrow (shiftR (widen x) n)
  rotate = rotateSized
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe _ = Just 64
  isSigned _ = True

instance FiniteBits Int64 where
  finiteBitSize _ = 64

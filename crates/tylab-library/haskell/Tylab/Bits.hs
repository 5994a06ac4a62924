-- The classes of `Data.Bits`, and the helpers that sized integers build their instances from.
module Tylab.Bits where

import Tylab.Prim
import Tylab.Word

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate, setBit, clearBit, complementBit :: a -> Int -> a
  shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift x n = if n >= 0 then shiftL x n else shiftR x (negate n)
  rotate x n = if n >= 0 then rotateL x n else rotateR x (negate n)
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = x `xor` bit n
  shiftL = shift
  shiftR x n = shift x (negate n)
  unsafeShiftL = shiftL
  unsafeShiftR = shiftR
  rotateL = rotate
  rotateR x n = rotate x (negate n)
  zeroBits = clearBit (bit 0) 0
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = length (takeWhile (/= 0) (iterate (\y -> y .&. (y - 1)) x))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x = let y = fromIntegral x in if toInteger y == toInteger x then Just y else Nothing

shiftCount :: Int -> Int
shiftCount n = if n >= 0 then n else overflow

unsignedBits :: (Sized a, FiniteBits a) => a -> Int
unsignedBits x = widen x .&. primWordShiftRight (-1) (64 - finiteBitSize x)

rotateSized :: (Sized a, FiniteBits a) => a -> Int -> a
rotateSized x n = narrow (shiftL bits left .|. primWordShiftRight bits (finiteBitSize x - left))
  where
    bits = unsignedBits x
    left = n `mod` finiteBitSize x

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x n = x && n == 0
  rotate x _ = x
  bit n = n == 0
  testBit x n = x && n == 0
  popCount = fromEnum
  bitSizeMaybe _ = Just 1
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Integer where
  (.&.) = primIntegerAnd
  (.|.) = primIntegerOr
  xor = primIntegerXor
  complement x = -1 - x
  shiftL x n = primIntegerShiftLeft x (shiftCount n)
  shiftR x n = primIntegerShiftRight x (shiftCount n)
  bit = bitDefault
  testBit = testBitDefault
  isSigned _ = True
  rotate = shift
  popCount x = if x < 0 then negate (popCount (negate x)) else popCountDefault x
  bitSizeMaybe _ = Nothing

instance Bits Int where
  (.&.) = primIntAnd
  (.|.) = primIntOr
  xor = primIntXor
  complement x = -1 - x
  shiftL x n = primIntShiftLeft x (shiftCount n)
  shiftR x n = primIntShiftRight x (shiftCount n)
  bit = bitDefault
  testBit = testBitDefault
  isSigned _ = True
  rotate x n = widen (rotate (Word x) n)
  popCount = primIntPopCount
  bitSizeMaybe _ = Just 64

instance FiniteBits Int where
  finiteBitSize _ = 64

instance Bits Word where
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

instance FiniteBits Word where
  finiteBitSize _ = 64

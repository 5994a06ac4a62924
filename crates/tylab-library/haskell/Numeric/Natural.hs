-- Whole numbers that are never negative.
module Numeric.Natural (Natural) where

import Data.Bits
import Data.Ix
import Tylab.Prim (ArithException (..), Thrown (..), primRaise)

newtype Natural = Natural Integer
  deriving (Eq, Ord)

onBoth :: (Integer -> Integer -> Integer) -> Natural -> Natural -> Natural
onBoth f (Natural a) (Natural b) = fromInteger (f a b)

instance Show Natural where
  showsPrec d = showsPrec d . toInteger

instance Read Natural where
  readsPrec d text = [(Natural n, rest) | (n, rest) <- readsPrec d text, n >= 0]

instance Num Natural where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs = id
  signum = min 1
  fromInteger n = if n >= 0 then Natural n else primRaise (ThrownArith Underflow)

instance Real Natural where
  toRational = toRational . toInteger

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum = fromIntegral
  fromEnum = fromIntegral
  enumFrom (Natural from) = map Natural [from ..]
  enumFromTo (Natural from) (Natural to) = map Natural [from .. to]
  enumFromThen (Natural from) (Natural next) = map Natural (takeWhile (>= 0) [from, next ..])
  enumFromThenTo (Natural from) (Natural next) (Natural to) = map Natural [from, next .. to]

instance Integral Natural where
  quot = onBoth quot
  rem = onBoth rem
  div = quot
  mod = rem
  quotRem a b = (quot a b, rem a b)
  divMod = quotRem
  toInteger (Natural n) = n

instance Ix Natural where
  range (low, high) = [low .. high]
  index (Natural low, Natural high) (Natural n) = index (low, high) n
  inRange (low, high) n = low <= n && n <= high

instance Bits Natural where
  (.&.) = onBoth (.&.)
  (.|.) = onBoth (.|.)
  xor = onBoth xor
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shift (Natural n) by = Natural (shift n by)
  rotate = shift
  bit = Natural . bit
  zeroBits = 0
  clearBit (Natural n) at = Natural (clearBit n at)
  testBit = testBit . toInteger
  popCount = popCount . toInteger
  bitSizeMaybe _ = Nothing
  isSigned _ = False

-- The instances of every integer type whose values all fit an `Int`, to derive them via.
module Tylab.Wrapping (Width (..), Wrapping (..)) where

import Tylab.Base
import Tylab.Bits
import Tylab.Prim
import Tylab.Word

class Sized a => Width a where
  -- The type's name, its number of bits, and whether it has a sign.
  layout :: proxy a -> (String, Int, Bool)

newtype Wrapping a = Wrapping Int
  deriving (Eq, Ord)

wrap :: Sized a => Int -> Wrapping a
wrap n = rewrap (narrow n)

rewrap :: Sized a => a -> Wrapping a
rewrap x = Wrapping (widen x)

typeName :: Width a => Wrapping a -> String
typeName x = case layout x of (name, _, _) -> name

instance Sized a => Sized (Wrapping a) where
  narrow = wrap
  widen (Wrapping n) = n

instance Width a => Bounded (Wrapping a) where
  minBound = let x = if isSigned (0 `asTypeOf` x) then bit (finiteBitSize x - 1) else 0 in x
  maxBound = minBound - 1

instance Sized a => Num (Wrapping a) where
  Wrapping x + Wrapping y = wrap (x + y)
  Wrapping x - Wrapping y = wrap (x - y)
  Wrapping x * Wrapping y = wrap (x * y)
  negate (Wrapping x) = wrap (negate x)
  abs (Wrapping x) = wrap (abs x)
  signum (Wrapping x) = Wrapping (signum x)
  fromInteger n = wrap (fromInteger n)

instance Sized a => Real (Wrapping a) where
  toRational (Wrapping x) = toRational x

instance Width a => Enum (Wrapping a) where
  succ x = boundedSucc (typeName x) x
  pred x = boundedPred (typeName x) x
  toEnum n = case wrap n of
    x@(Wrapping kept) -> if kept == n then x else badArgument (typeName x) "toEnum"
  fromEnum (Wrapping x) = x
  enumFrom x = enumFromTo x maxBound
  enumFromThen = integralFromThen
  enumFromTo (Wrapping x) (Wrapping y) = map Wrapping [x .. y]
  enumFromThenTo (Wrapping x) (Wrapping next) (Wrapping y) = map Wrapping [x, next .. y]

instance Width a => Integral (Wrapping a) where
  quot (Wrapping x) (Wrapping y) = quotient (quot x y)
  rem (Wrapping x) (Wrapping y) = Wrapping (rem x y)
  div (Wrapping x) (Wrapping y) = quotient (div x y)
  mod (Wrapping x) (Wrapping y) = Wrapping (mod x y)
  quotRem (Wrapping x) (Wrapping y) = (quotient (quot x y), Wrapping (rem x y))
  divMod (Wrapping x) (Wrapping y) = (quotient (div x y), Wrapping (mod x y))
  toInteger (Wrapping x) = toInteger x

-- Only the least number divided by -1 does not fit.
quotient :: Sized a => Int -> Wrapping a
quotient n = case wrap n of x@(Wrapping kept) -> if kept == n then x else overflow

instance Width a => Ix (Wrapping a) where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show (Wrapping a) where
  showsPrec d (Wrapping x) = showsPrec d x

instance Sized a => Read (Wrapping a) where
  readsPrec d text = [(wrap n, rest) | (n, rest) <- readsPrec d text]

instance Width a => Bits (Wrapping a) where
  Wrapping x .&. Wrapping y = Wrapping (primIntAnd x y)
  Wrapping x .|. Wrapping y = Wrapping (primIntOr x y)
  xor (Wrapping x) (Wrapping y) = Wrapping (primIntXor x y)
  complement (Wrapping x) = wrap (complement x)
  shiftL (Wrapping x) n = wrap (shiftL x n)
  shiftR (Wrapping x) n = Wrapping (shiftR x n)
  rotate = rotateSized
  bit n = wrap (bit n)
  testBit x@(Wrapping bits) n = n < width x && testBit bits n
  popCount x = popCount (unsignedBits x)
  bitSizeMaybe = Just . width
  isSigned x = case layout x of (_, _, signed) -> signed

instance Width a => FiniteBits (Wrapping a) where
  finiteBitSize = width

width :: Width a => Wrapping a -> Int
width x = case layout x of (_, bits, _) -> bits

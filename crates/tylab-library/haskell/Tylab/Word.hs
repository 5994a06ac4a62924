{-# LANGUAGE NoImplicitPrelude #-}
-- `Word`, and what all integers of a fixed size share. Each is an `Int` that is kept in range.
module Tylab.Word where

import Tylab.Base
import Tylab.Prim

class Sized a where
  narrow :: Int -> a
  widen :: a -> Int

-- The low 64 bits. It does something only under the pragma `Subtyping`, where `Int` has no bounds.
foreign import prim "intWrap" lowBits :: Int -> Int

onBoth :: Sized a => (Int -> Int -> Int) -> a -> a -> a
onBoth f x y = narrow (f (widen x) (widen y))

-- Gives the first argument if the number does not fit.
convertExactly :: (Integral a, Integral b) => b -> a -> b
convertExactly misfit x = let y = fromIntegral x in if toInteger y == toInteger x then y else misfit

boundedSucc, boundedPred :: (Integral a, Bounded a) => String -> a -> a
boundedSucc name x = if x == maxBound then badArgument name "succ" else x + 1
boundedPred name x = if x == minBound then badArgument name "pred" else x - 1

integralFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)

integralFromTo :: Integral a => a -> a -> [a]
integralFromTo from to = map fromInteger [toInteger from .. toInteger to]

integralFromThenTo :: Integral a => a -> a -> a -> [a]
integralFromThenTo from next to = map fromInteger [toInteger from, toInteger next .. toInteger to]

integralIndex :: Integral a => (a, a) -> a -> Int
integralIndex (low, high) x = index (toInteger low, toInteger high) (toInteger x)

newtype Word = Word Int
  deriving Eq

instance Sized Word where
  narrow n = Word (lowBits n)
  widen (Word n) = n

instance Ord Word where
  compare x y = compare (lowBits (widen x + minBound)) (lowBits (widen y + minBound))

instance Bounded Word where
  minBound = 0
  maxBound = -1

instance Num Word where
  (+) = onBoth (+)
  (-) = onBoth (-)
  (*) = onBoth (*)
  abs x = x
  signum x = narrow (fromEnum (compare x 0) - 1)
  fromInteger n = narrow (fromInteger n)

instance Real Word where
  toRational x = toInteger x :% 1

instance Enum Word where
  succ x = boundedSucc "Word" x
  pred x = boundedPred "Word" x
  toEnum = convertExactly (badArgument "Word" "toEnum")
  fromEnum = convertExactly (badArgument "Word" "fromEnum")
  enumFrom = enumFromBounded
  enumFromThen = integralFromThen
  enumFromTo = integralFromTo
  enumFromThenTo = integralFromThenTo

instance Integral Word where
  quotRem x y = (onBoth primWordQuot x y, onBoth primWordRem x y)
  divMod = quotRem
  toInteger x = primWordToInteger (widen x)

instance Ix Word where
  range (low, high) = enumFromTo low high
  index = integralIndex
  inRange (low, high) x = low <= x && x <= high

instance Show Word where
  showsPrec d x = showsPrec d (toInteger x)

instance Read Word where
  readsPrec = readIntegral

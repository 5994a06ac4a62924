{-# LANGUAGE ScopedTypeVariables #-}
-- Numbers with a fixed number of decimals, and division of any real numbers.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Ratio ((%))
import Numeric (readFloat, readSigned)

div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = (div' n d, mod' n d)

-- A count of the smallest steps.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord)

class HasResolution a where
  resolution :: p a -> Integer

data E0
type Uni = Fixed E0

instance HasResolution E0 where
  resolution _ = 1

data E1
type Deci = Fixed E1

instance HasResolution E1 where
  resolution _ = 10

data E2
type Centi = Fixed E2

instance HasResolution E2 where
  resolution _ = 100

data E3
type Milli = Fixed E3

instance HasResolution E3 where
  resolution _ = 1000

data E6
type Micro = Fixed E6

instance HasResolution E6 where
  resolution _ = 1000000

data E9
type Nano = Fixed E9

instance HasResolution E9 where
  resolution _ = 1000000000

data E12
type Pico = Fixed E12

instance HasResolution E12 where
  resolution _ = 1000000000000

instance Enum (Fixed a) where
  succ (MkFixed n) = MkFixed (n + 1)
  pred (MkFixed n) = MkFixed (n - 1)
  toEnum = MkFixed . toInteger
  fromEnum (MkFixed n) = fromInteger n
  enumFrom (MkFixed from) = map MkFixed [from ..]
  enumFromTo (MkFixed from) (MkFixed to) = map MkFixed [from .. to]
  enumFromThen (MkFixed from) (MkFixed next) = map MkFixed [from, next ..]
  enumFromThenTo (MkFixed from) (MkFixed next) (MkFixed to) = map MkFixed [from, next .. to]

instance HasResolution a => Num (Fixed a) where
  MkFixed a + MkFixed b = MkFixed (a + b)
  MkFixed a - MkFixed b = MkFixed (a - b)
  x * y = fromRational (toRational x * toRational y)
  abs (MkFixed n) = MkFixed (abs n)
  signum (MkFixed n) = fromInteger (signum n)
  fromInteger = fromRational . fromInteger

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed n) = n % resolution x

instance HasResolution a => Fractional (Fixed a) where
  x / y = fromRational (toRational x / toRational y)
  fromRational r = MkFixed (floor (r * fromInteger (resolution (MkFixed 0 :: Fixed a))))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (fromInteger whole, x - fromInteger whole)

instance HasResolution a => Show (Fixed a) where
  showsPrec d x = showParen (d > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ text = [(fromRational r, rest) | (r, rest) <- readSigned readFloat text]

-- With `True`, zeros at the end are left out.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trims x@(MkFixed n) = ['-' | n < 0] ++ show whole ++ ['.' | not (null decimals)] ++ decimals
  where
    (whole, part) = abs n `divMod` resolution x
    scale = until (>= resolution x) (* 10) 1
    digits = if scale == 1 then "0" else drop 1 (show (scale + (part * scale + resolution x - 1) `div` resolution x))
    decimals = if trims then dropWhileEnd (== '0') digits else digits

{-# LANGUAGE MagicHash #-}
-- The unlifted types, and arithmetic on them. Here they are ordinary types that hold a boxed value.
module GHC.Prim (Int#, Word#, Char#, Float#, Double#, Addr#, Proxy#, proxy#, module GHC.Prim) where

import Data.Bits
import Data.Char (chr, ord)
import Tylab.Unlifted (Proxy#, proxy#)

infixl 7 *#, *##, /##
infixl 6 +#, -#, +##, -##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

-- Integers. A comparison gives 1# or 0#.

(+#), (-#), (*#), quotInt#, remInt# :: Int# -> Int# -> Int#
Int# a +# Int# b = Int# (a + b)
Int# a -# Int# b = Int# (a - b)
Int# a *# Int# b = Int# (a * b)
quotInt# (Int# a) (Int# b) = Int# (quot a b)
remInt# (Int# a) (Int# b) = Int# (rem a b)

andI#, orI#, xorI# :: Int# -> Int# -> Int#
andI# (Int# a) (Int# b) = Int# (a .&. b)
orI# (Int# a) (Int# b) = Int# (a .|. b)
xorI# (Int# a) (Int# b) = Int# (xor a b)

uncheckedIShiftL#, uncheckedIShiftRA# :: Int# -> Int# -> Int#
uncheckedIShiftL# (Int# a) (Int# b) = Int# (shiftL a b)
uncheckedIShiftRA# (Int# a) (Int# b) = Int# (shiftR a b)

negateInt#, notI# :: Int# -> Int#
negateInt# (Int# a) = Int# (negate a)
notI# (Int# a) = Int# (complement a)

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
Int# a ==# Int# b = Int# (fromEnum (a == b))
Int# a /=# Int# b = Int# (fromEnum (a /= b))
Int# a <# Int# b = Int# (fromEnum (a < b))
Int# a <=# Int# b = Int# (fromEnum (a <= b))
Int# a ># Int# b = Int# (fromEnum (a > b))
Int# a >=# Int# b = Int# (fromEnum (a >= b))

-- Words. Each result is brought back into the range of a `Word`.

plusWord#, minusWord#, timesWord# :: Word# -> Word# -> Word#
plusWord# (Word# a) (Word# b) = Word# (toInteger (fromInteger (a + b) :: Word))
minusWord# (Word# a) (Word# b) = Word# (toInteger (fromInteger (a - b) :: Word))
timesWord# (Word# a) (Word# b) = Word# (toInteger (fromInteger (a * b) :: Word))

quotWord#, remWord#, and#, or#, xor# :: Word# -> Word# -> Word#
quotWord# (Word# a) (Word# b) = Word# (quot a b)
remWord# (Word# a) (Word# b) = Word# (rem a b)
and# (Word# a) (Word# b) = Word# (a .&. b)
or# (Word# a) (Word# b) = Word# (a .|. b)
xor# (Word# a) (Word# b) = Word# (xor a b)

uncheckedShiftL#, uncheckedShiftRL# :: Word# -> Int# -> Word#
uncheckedShiftL# (Word# a) (Int# b) = Word# (toInteger (fromInteger (shiftL a b) :: Word))
uncheckedShiftRL# (Word# a) (Int# b) = Word# (toInteger (fromInteger (shiftR a b) :: Word))

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# (Word# a) (Word# b) = Int# (fromEnum (a == b))
neWord# (Word# a) (Word# b) = Int# (fromEnum (a /= b))
ltWord# (Word# a) (Word# b) = Int# (fromEnum (a < b))
leWord# (Word# a) (Word# b) = Int# (fromEnum (a <= b))
gtWord# (Word# a) (Word# b) = Int# (fromEnum (a > b))
geWord# (Word# a) (Word# b) = Int# (fromEnum (a >= b))

int2Word# :: Int# -> Word#
int2Word# (Int# a) = Word# (toInteger (fromIntegral a :: Word))

word2Int# :: Word# -> Int#
word2Int# (Word# a) = Int# (fromInteger a)

-- Characters

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# (Char# a) (Char# b) = Int# (fromEnum (a == b))
neChar# (Char# a) (Char# b) = Int# (fromEnum (a /= b))
ltChar# (Char# a) (Char# b) = Int# (fromEnum (a < b))
leChar# (Char# a) (Char# b) = Int# (fromEnum (a <= b))
gtChar# (Char# a) (Char# b) = Int# (fromEnum (a > b))
geChar# (Char# a) (Char# b) = Int# (fromEnum (a >= b))

ord# :: Char# -> Int#
ord# (Char# a) = Int# (ord a)

chr# :: Int# -> Char#
chr# (Int# a) = Char# (chr a)

indexCharOffAddr# :: Addr# -> Int# -> Char#
indexCharOffAddr# (Addr# text) (Int# at) = Char# ((text ++ "\0") !! at)

-- Fractions

(+##), (-##), (*##), (/##), (**##) :: Double# -> Double# -> Double#
Double# a +## Double# b = Double# (a + b)
Double# a -## Double# b = Double# (a - b)
Double# a *## Double# b = Double# (a * b)
Double# a /## Double# b = Double# (a / b)
Double# a **## Double# b = Double# (a ** b)

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
Double# a ==## Double# b = Int# (fromEnum (a == b))
Double# a /=## Double# b = Int# (fromEnum (a /= b))
Double# a <## Double# b = Int# (fromEnum (a < b))
Double# a <=## Double# b = Int# (fromEnum (a <= b))
Double# a >## Double# b = Int# (fromEnum (a > b))
Double# a >=## Double# b = Int# (fromEnum (a >= b))

negateDouble#, sqrtDouble#, expDouble#, logDouble#, sinDouble#, cosDouble# :: Double# -> Double#
negateDouble# (Double# a) = Double# (negate a)
sqrtDouble# (Double# a) = Double# (sqrt a)
expDouble# (Double# a) = Double# (exp a)
logDouble# (Double# a) = Double# (log a)
sinDouble# (Double# a) = Double# (sin a)
cosDouble# (Double# a) = Double# (cos a)

int2Double# :: Int# -> Double#
int2Double# (Int# a) = Double# (fromIntegral a)

double2Int# :: Double# -> Int#
double2Int# (Double# a) = Int# (truncate a)

plusFloat#, minusFloat#, timesFloat#, divideFloat# :: Float# -> Float# -> Float#
plusFloat# (Float# a) (Float# b) = Float# (a + b)
minusFloat# (Float# a) (Float# b) = Float# (a - b)
timesFloat# (Float# a) (Float# b) = Float# (a * b)
divideFloat# (Float# a) (Float# b) = Float# (a / b)

float2Double# :: Float# -> Double#
float2Double# (Float# a) = Double# (realToFrac a)

double2Float# :: Double# -> Float#
double2Float# (Double# a) = Float# (realToFrac a)

-- It could make a value of any type, so it only has GHC's type.
tagToEnum# :: Int# -> a
tagToEnum# _ = errorWithoutStackTrace "GHC.Prim.tagToEnum#: tylab checks this, but does not run it"

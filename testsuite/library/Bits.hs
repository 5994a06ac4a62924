-- Integers of fixed sizes, and their bits. The values are those of GHC 9.0.2.
module Bits where

import Data.Bits
import Data.Int
import Data.Word

-- expect auto wrapping = (44,-128,65535,18446744073709551615,-2147483648)
wrapping = (200 + 100 :: Word8, 127 + 1 :: Int8, fromIntegral (-1 :: Int) :: Word16, maxBound ::
  Word, minBound :: Int32)

-- expect auto unsigned = (6148914691236517205,GT,15,[254,255])
unsigned = (maxBound `div` 3 :: Word64, compare (maxBound :: Word) 1, shiftR (maxBound :: Word)
  60, [254 :: Word8 ..])

-- expect auto bits = (16,3,-9223372036854775808,-4,-6,31,1180591620717411303432)
bits = (popCount (-1 :: Int16), rotateL (129 :: Word8) 1, rotateR (1 :: Int) 1, shiftR (-8 ::
  Int8) 1, complement 5 :: Integer, countLeadingZeros (1 :: Word32), 12 .&. 10 .|. bit 70 ::
  Integer)

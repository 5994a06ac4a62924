-- Corners of numbers, characters and tuples. The values are GHC's.
module Corners where

import Control.Exception
import Data.Array.Unboxed (IArray (bounds), UArray, listArray)
import Data.Char
import Data.Int

doubles = show [2e23, -7e22, 2 ^ 53, 2 ^ 70, 1e100, 1.7976931348623157e308 :: Double]
floats = [2 ^ 24, 3.355445e7, 9e9, 3.4028235e38 :: Float]
cases = (map toUpper "\x1F80\x1F88\x1FF3ß", toLower '\x130')
extent = bounds (listArray (1, 2) "ab" :: UArray Int Char)
remainder = minBound `rem` (-1) :: Int16
overflow = try (evaluate (minBound `div` (-1))) :: IO (Either ArithException Int32)
nine = read (show (maxBound `asTypeOf` sample)) `asTypeOf` sample
  where sample = ((), (), (), (), (), (), (), True, LT)

-- expect auto doubles = "[1.9999999999999998e23,-7.0000000000000004e22,9.007199254740992e15,1.1805916207174113e21,1.0e100,1.7976931348623157e308]"
-- expect auto floats = [1.6777216e7,3.3554448e7,8.999999e9,3.4028235e38]
-- expect auto cases = ("\8072\8072\8188\223",'i')
-- expect auto extent = (1,2)
-- expect auto remainder = 0
-- expect auto overflow = Left arithmetic overflow
-- expect auto nine = ((),(),(),(),(),(),(),True,GT)

surrogates = (map ord "\xD800\xDFFF", case chr 0xDC00 of {'\xDC00' -> True; _ -> False}, '\xD801')
-- expect auto surrogates = ([55296,57343],True,'\55297')

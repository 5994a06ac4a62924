-- The instances of wrappers and sized integers, and the less used names of base.
module Wrappers where

import Control.Applicative
import Control.Arrow
import Control.Exception
import Control.Monad.Fix
import qualified Data.Bifunctor as B
import Data.Bits
import Data.Complex
import Data.Functor.Identity
import Data.Int
import Data.Ix
import qualified Data.List.NonEmpty as N
import Data.Monoid (Alt (..), Ap (..))
import Data.Ord
import Data.Semigroup
import Data.Typeable
import Data.Word
import Numeric
import System.Environment
import System.IO.Unsafe
import Text.Printf

newtype Yes = Yes Bool

instance PrintfArg Yes where
  formatArg (Yes b) format = formatString (if b then "yes" else "no") (vFmt 's' format)

attempt :: Show a => a -> String
attempt x = unsafePerformIO $ fmap show (evaluate x) `catches`
  [ Handler (\(ErrorCall _) -> return "error")
  , Handler (\(SomeAsyncException e) -> return ("async " ++ show e))
  , Handler (\e -> return (show (e :: ArithException))) ]

-- expect auto bounds = ((-128,9223372036854775807),(-9223372036854775808,4294967295),18446744073709551615)
bounds =
  ((minBound, maxBound) :: (Int8, Int64), (minBound, maxBound) :: (Int64, Word32),
    maxBound :: Word64)

-- expect auto wrapping = (-128,-32768,65535,44,9223372036854775808)
wrapping =
  (127 + 1 :: Int8, abs minBound :: Int16, negate 1 :: Word16, read "300" :: Word8,
    2 ^ 63 :: Word64)

-- expect auto misfits = ["arithmetic overflow","error","error"]
misfits =
  [attempt (quot minBound (-1) :: Int8), attempt (succ 255 :: Word8), attempt (toEnum 128 :: Int8)]

-- expect auto division = ((-4,1),(-3,-1),0,9223372036854775807)
division =
  (divMod (-7) (2 :: Int8), quotRem (-7) (2 :: Int32), rem minBound (-1 :: Int16),
    div maxBound (2 :: Word64))

-- expect auto ranges = ([253,254,255],[-126,-127,-128],255)
ranges = ([253 :: Word8 ..], [-126, -127 :: Int8 ..], index (-128, 127) (127 :: Int8))

-- expect auto bits = (3,16,False,254)
bits =
  (rotateL (-127 :: Int8) 1, popCount (-1 :: Int16), testBit (-1 :: Int8) 8, complement 1 :: Word8)

-- expect auto mirrored = (67305985,18374686479671623680,192,32768)
mirrored = (byteSwap32 0x01020304, byteSwap64 255, bitReverse8 3, bitReverse16 1)

-- expect auto numbers = ("Identity 3","Const 3.0","Down 2.0","Min {getMin = 2}")
numbers =
  (show (Identity 7 `div` 2), show (Const 1.5 * 2 :: Const Double ()), show (sqrt (Down 4)),
    show (succ (Min 1)))

-- expect auto functors = "(Dual {getDual = 2},2,Just (Last {getLast = 1}),1 :+ 6)"
functors =
  show (Dual 1 >>= pure . succ, sum (Arg 1 2), traverse Just (Last 1),
    (1 :+ 2) >>= \x -> x :+ 3 * x)

-- expect auto lifted = "(Ap {getAp = [11,12]},Alt {getAlt = Just 1},Option {getOption = Just \"a\"})"
lifted =
  show (Ap [1, 2] + Ap [10], Alt Nothing <> Alt (Just 1), Option Nothing <> Option (Just "a"))

-- expect auto knots = ([[1,1],[2,2]],[1,1])
knots =
  (fmap (take 2) (N.toList (mfix (\xs -> (1 : xs) N.:| [2 : xs]))),
    take 2 (getSum (mfix (Sum . (1 :)))))

-- expect auto tuples = (("ac","bd",2),(1,2,4,False))
tuples = (("a", "b", 1) >>= \x -> ("c", "d", x + 1), B.bimap succ not (1, 2, 3, True))

-- expect auto wideIndex = 35
wideIndex = index ((0, 0, 0, 0, 0, 0), (1, 1, 1, 1, 1, 1)) (1, 0, 0, 0, 1, 1)

-- expect auto arrows = ([Left 2,Right 2],(2,0))
arrows =
  (map (leftApp succ) [Left 1, Right 2], unwrapArrow (liftA2 (,) (WrapArrow succ) (pure 0)) 1)

-- expect auto asynchronous = "async thread killed"
asynchronous = attempt (throw ThreadKilled :: ())

-- expect auto masked = "[MaskedInterruptible,Unmasked]"
masked =
  show (unsafePerformIO (mask (\restore -> sequence [getMaskingState, restore getMaskingState])))

-- expect auto types = "((Maybe,[Bool]),Just Bool,Maybe)"
types =
  show (splitTyConApp (typeOf (Just True)), funResultTy (typeOf not) (typeOf True),
    typeOf1 (Just ()))

-- expect auto hexadecimal = ["0x1p0","-0x1.8p-1","0x1.a86b851eb851fp7","0x0p+0"]
hexadecimal = map (`showHFloat` "") [1, -0.75, 212.21, 0 :: Double]

-- expect auto nearZero = (1.0e-20,1.0e-20,1000.0,-Infinity,-1.0)
nearZero = (log1p 1.0e-20, expm1 1.0e-20, log1pexp 1000, log1p (-1), expm1 (-1000))

-- expect auto general = ["12.0","1.0e9","12.","1e9"]
general = [showGFloatAlt places x "" | places <- [Nothing, Just 0], x <- [12, 1.0e9 :: Double]]

-- expect auto formatted = "  yes|no  |  7|+3.14|0xff"
formatted =
  printf "%5v|%-4s|%*d|%+.2f|%#x" (Yes True) (Yes False) (3 :: Int) (7 :: Int) (pi :: Double)
    (-1 :: Int8) :: String

-- expect auto environment = ["lab","a"]
environment =
  unsafePerformIO (setEnv "TY" "lab" >> withArgs ["a"] (liftA2 (:) (getEnv "TY") getArgs))

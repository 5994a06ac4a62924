-- Where the order on NaN, signs in `read` and the contents of an exception show.
module Corners where

import Control.Exception
import Data.Typeable
import System.Exit

data Sample = Sample Double Int deriving (Eq, Ord)
newtype Level = Level Double deriving (Eq, Ord)
data Shift = Shift Int Double deriving (Read, Show)

orders a b = [a < b, a <= b, a > b, a >= b]

-- expect auto ofFields = [False,True,False,True]
ofFields = orders (Sample (0 / 0) 1) (Sample 1 1)

-- expect auto ofNewtype = [False,False,False,False]
ofNewtype = orders (Level (0 / 0)) (Level 1)

-- expect auto ofLibrary = ([False,True,False,True],[False,True,False,True])
ofLibrary = (orders (Just (0 / 0)) (Just 1), orders (1, 2, 0 / 0) (1, 2, 3))

-- expect auto signed = Shift (-1) (-2.5)
signed = read "Shift -1 -2.5" :: Shift

kindOf :: IO a -> IO String
kindOf m = (m >> return "none") `catch` \(SomeException e) -> return (show (typeOf e))

-- expect auto kinds = ["ArithException","ErrorCall","ExitCode","IOException","AssertionFailed"]
kinds = mapM kindOf
  [ evaluate (1 `div` 0 :: Int), error "x", exitFailure, ioError (userError "x")
  , throwIO (AssertionFailed "x") ]

-- Exceptions, references and arrays.
module Effects where

import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.IORef
import Data.STRef

-- expect auto division = Left divide by zero
division :: IO (Either ArithException Int)
division = try (evaluate (1 `div` 0))

data Oops = Oops Int deriving Show

instance Exception Oops

-- expect auto passesOtherHandlers = 7
passesOtherHandlers :: IO Int
passesOtherHandlers = (throwIO (Oops 7) `catch` \(ErrorCall _) -> pure 0) `catch` \(Oops n) -> pure n

-- expect auto effectsComeFirst = ["written"]
effectsComeFirst :: IO [String]
effectsComeFirst = do
  journal <- newIORef []
  let writeThenNeed n = modifyIORef journal ("written" :) >> when (n > (0 :: Int)) (writeThenNeed (n - 1))
  writeThenNeed (throw (Oops 1)) `catch` \(Oops _) -> pure ()
  readIORef journal

-- expect auto runTwice = 2
runTwice :: IO Int
runTwice = do
  counter <- newIORef 0
  let bump = modifyIORef counter (+ 1)
  bump >> bump >> readIORef counter

data Strict = Strict !Int

-- expect auto strictField = "forced"
strictField :: IO String
strictField = (evaluate (Strict (throw (Oops 2))) >> pure "lazy") `catch` \(Oops _) -> pure "forced"

-- expect auto total = 5050
total = runST (newSTRef 0 >>= \sum -> forM_ [1 .. 100] (\n -> modifySTRef sum (+ n)) >> readSTRef sum)

-- expect auto memoised = 2880067194370816120
memoised = table ! 90
  where
    table = listArray (0, 90 :: Int) (0 : 1 : [table ! (n - 1) + table ! (n - 2) | n <- [2 .. 90]])

-- State, exceptions and monad transformers. The values are those of GHC 9.0.2.
module Effects where

import Control.Exception
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import Data.IORef
import System.IO.Unsafe

-- expect auto lazyState = [0,1,3,6]
lazyState = take 4 (evalState (mapM (\x -> state (\s -> (s, s + x))) [1 ..]) 0)

-- expect auto stacked = ((6,7),"ba")
stacked = runWriter (runStateT (runReaderT (ask >>= \n -> modify (+ n) >> censor reverse (tell
  "ab") >> local (* 2) ask) 3) 4)

-- expect auto caught = "Prelude.head: empty list"
caught = unsafePerformIO (try (evaluate (head [])) >>= return . either (\(ErrorCall message) ->
  message) id)

-- expect auto passedOn = "user error (outer)"
passedOn = unsafePerformIO (handle (\e -> return (show (e :: IOException))) (handle (\(ErrorCall
  _) -> return "inner") (fail "outer")))

-- expect auto cleanedUp = "ab"
cleanedUp = unsafePerformIO (newIORef "" >>= \notes -> handle (\(AssertionFailed why) ->
  modifyIORef notes (++ why)) (throwIO (AssertionFailed "b") `finally` writeIORef notes "a") >>
  readIORef notes)

-- expect auto lists = (["aa","ab","ba","bb"],[[1,2],[1],[2],[]],Just 3)
lists = (replicateM 2 "ab", filterM (const [True, False]) [1, 2], foldM (\a x -> if x > 0 then
  Just (a + x) else Nothing) 0 [1, 2])

-- Files and handles. Nothing here creates a file. The values are those of GHC 9.0.2.
module Streams where

import Control.Exception
import System.Exit
import System.IO
import System.IO.Error
import System.IO.Unsafe

-- expect auto missing = True
missing = unsafePerformIO (fmap (either isDoesNotExistError null) (tryIOError (readFile
  "no/such/file")))

-- expect auto wrongWay = "<stdout>: hGetLine: illegal operation (handle is not open for reading)"
wrongWay = unsafePerformIO (fmap (either show id) (tryIOError (hGetLine stdout)))

-- expect auto exits = Left (ExitFailure 3)
exits = unsafePerformIO (try (exitWith (ExitFailure 3))) :: Either ExitCode ()

-- expect auto arithmetic = Left divide by zero
arithmetic = unsafePerformIO (try (evaluate (1 `div` 0))) :: Either ArithException Int

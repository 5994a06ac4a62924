-- Ending the program with an exit status.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Control.Exception
import Tylab.Exit
import Tylab.File
import Tylab.Prim

exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) =
  ioError (IOError InvalidArgument "exitWith" "invalid argument" Nothing Nothing)
exitWith code = throwIO code

exitFailure :: IO a
exitFailure = exitWith (ExitFailure 1)

exitSuccess :: IO a
exitSuccess = exitWith ExitSuccess

die :: String -> IO a
die message = writeText 2 (message ++ "\n") >> exitFailure

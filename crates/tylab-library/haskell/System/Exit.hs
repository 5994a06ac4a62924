-- Ending the program with an exit status.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Control.Exception
import Tylab.File
import Tylab.Prim

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

instance Exception ExitCode where
  toException ExitSuccess = SomeException (ThrownExit 0)
  toException (ExitFailure status) = SomeException (ThrownExit status)
  fromException (SomeException (ThrownExit 0)) = Just ExitSuccess
  fromException (SomeException (ThrownExit status)) = Just (ExitFailure status)
  fromException _ = Nothing

exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (IOError InvalidArgument "exitWith" "invalid argument" Nothing)
exitWith code = throwIO code

exitFailure :: IO a
exitFailure = exitWith (ExitFailure 1)

exitSuccess :: IO a
exitSuccess = exitWith ExitSuccess

die :: String -> IO a
die message = writeText 2 (message ++ "\n") >> exitFailure

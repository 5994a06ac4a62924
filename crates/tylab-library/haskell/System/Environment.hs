-- The arguments and environment variables of the running program.
module System.Environment (getArgs, getProgName, getEnv, lookupEnv, getEnvironment) where

import Tylab.Prim

getArgs :: IO [String]
getArgs = primGetArgs

getProgName :: IO String
getProgName = primGetProgName

getEnvironment :: IO [(String, String)]
getEnvironment = primGetEnvironment

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError unset) return
  where
    unset = IOError NoSuchThing "getEnv" "no environment variable" (Just name)

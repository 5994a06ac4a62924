-- The arguments and environment variables of the running program.
module System.Environment
  ( getArgs, getProgName, withArgs, withProgName, getEnv, lookupEnv, getEnvironment, setEnv
  , unsetEnv, getExecutablePath
  ) where

import Data.IORef
import System.IO.Unsafe
import Tylab.Prim

-- The program changes copies of what it was started with.
arguments :: IORef [String]
arguments = unsafePerformIO (primGetArgs >>= newIORef)

programName :: IORef String
programName = unsafePerformIO (primGetProgName >>= newIORef)

variables :: IORef [(String, String)]
variables = unsafePerformIO (primGetEnvironment >>= newIORef)

getArgs :: IO [String]
getArgs = readIORef arguments

getProgName :: IO String
getProgName = readIORef programName

withArgs :: [String] -> IO a -> IO a
withArgs = holding arguments

withProgName :: String -> IO a -> IO a
withProgName = holding programName

holding :: IORef b -> b -> IO a -> IO a
holding ref new m = do
  restore <- fmap (writeIORef ref) (readIORef ref)
  primCatch (writeIORef ref new >> m) (\thrown -> restore >>= \_ -> primRaise thrown) <* restore

getEnvironment :: IO [(String, String)]
getEnvironment = readIORef variables

setEnv :: String -> String -> IO ()
setEnv name value = replace "setEnv" name [(name, value) | not (null value)]

unsetEnv :: String -> IO ()
unsetEnv name = replace "unsetEnv" name []

replace :: String -> String -> [(String, String)] -> IO ()
replace operation name new
  | null name || '=' `elem` name = ioError (IOError InvalidArgument operation "" Nothing Nothing)
  | otherwise = modifyIORef variables (\old -> filter ((/= name) . fst) old ++ new)

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError unset) return
  where
    unset = IOError NoSuchThing "getEnv" "no environment variable" (Just name) Nothing

foreign import prim "getExecutablePath" getExecutablePath :: IO FilePath

-- Throwing and catching exceptions.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..)
  , AssertionFailed (..), AsyncException (..), ErrorCall (..), NonTermination (..)
  , PatternMatchFail (..), throw, throwIO, ioError, catch, catchJust, handle, handleJust, try
  , tryJust, evaluate, mapException, assert, bracket, bracket_, bracketOnError, finally
  , onException, mask_
  ) where

import Data.Typeable
import Tylab.Base (compareTags, sameTag)
import Tylab.Prim

-- The field is not existential, so that every engine can match on it. `Thrown` is an exception
-- itself, which is all that a pattern `SomeException e` may assume of `e`.
data SomeException = SomeException Thrown

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException e = SomeException (ThrownOther (typeOf e) (primCoerce e) (show e))
  fromException (SomeException (ThrownOther rep value _)) = ifOfType rep (primCoerce value)
  fromException _ = Nothing
  displayException = show

ifOfType :: Typeable a => TypeRep -> a -> Maybe a
ifOfType rep x = if typeOf x == rep then Just x else Nothing

instance Show Thrown where
  show (ThrownError _ message) = message
  show thrown = describeThrown thrown

instance Exception Thrown where
  toException = SomeException
  fromException (SomeException thrown) = Just thrown

instance Show SomeException where
  show (SomeException thrown) = show thrown

instance Exception SomeException where
  toException e = e
  fromException = Just

instance Exception IOException where
  toException = SomeException . ThrownIO
  fromException (SomeException (ThrownIO problem)) = Just problem
  fromException _ = Nothing

instance Eq ArithException where
  (==) = sameTag

instance Ord ArithException where
  compare = compareTags

instance Show ArithException where
  show = describeThrown . ThrownArith

instance Exception ArithException where
  toException = SomeException . ThrownArith
  fromException (SomeException (ThrownArith problem)) = Just problem
  fromException _ = Nothing

newtype ErrorCall = ErrorCall String
  deriving (Eq, Ord)

instance Show ErrorCall where
  show (ErrorCall message) = message

instance Exception ErrorCall where
  toException (ErrorCall message) = SomeException (ThrownError "" message)
  fromException (SomeException (ThrownError _ message)) = Just (ErrorCall message)
  fromException _ = Nothing

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail where
  toException (PatternMatchFail message) = SomeException (ThrownMatch message)
  fromException (SomeException (ThrownMatch message)) = Just (PatternMatchFail message)
  fromException _ = Nothing

data NonTermination = NonTermination

instance Show NonTermination where
  show _ = describeThrown ThrownLoop

instance Exception NonTermination where
  toException _ = SomeException ThrownLoop
  fromException (SomeException ThrownLoop) = Just NonTermination
  fromException _ = Nothing

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show problem = case problem of
    IndexOutOfBounds detail -> "array index out of range" ++ after detail
    UndefinedElement detail -> "undefined array element" ++ after detail
    where
      after detail = if null detail then "" else ": " ++ detail

instance Exception ArrayException

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException

throw :: Exception e => e -> a
throw e = case toException e of SomeException thrown -> primRaise thrown

throwIO :: Exception e => e -> IO a
throwIO e = IO (\_ -> throw e)

evaluate :: a -> IO a
evaluate x = IO (\_ -> x `seq` Done x)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch = catchJust Just

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select m handler = primCatch (IO (\world -> unIO m world)) $ \thrown ->
  maybe (primRaise thrown) handler (fromException (SomeException thrown) >>= select)

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler m = catch m handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler m = catchJust select m handler

try :: Exception e => IO a -> IO (Either e a)
try = tryJust Just

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select m = catchJust select (fmap Right m) (return . Left)

mapException :: (Exception e, Exception f) => (e -> f) -> a -> a
mapException f x = case unIO (catch (evaluate x) (throwIO . f)) World of Done y -> y

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

onException :: IO a -> IO b -> IO a
onException m cleanUp = catch m (\thrown -> cleanUp >> throwIO (thrown :: Thrown))

finally :: IO a -> IO b -> IO a
finally m cleanUp = onException m cleanUp <* cleanUp

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> use resource `finally` release resource

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ acquire release m = acquire >> finally m release

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use =
  acquire >>= \resource -> use resource `onException` release resource

-- There are no asynchronous exceptions to hold back.
mask_ :: IO a -> IO a
mask_ m = m

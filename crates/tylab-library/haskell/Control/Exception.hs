{-# LANGUAGE ExistentialQuantification, PatternSynonyms, RankNTypes #-}
-- Throwing and catching exceptions.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..)
  , AssertionFailed (..), AsyncException (..), ErrorCall (.., ErrorCall), NonTermination (..)
  , PatternMatchFail (..), RecSelError (..), RecConError (..), RecUpdError (..), NoMethodError (..)
  , throw, throwIO, throwTo, ioError, catch, catchJust, handle, handleJust, try
  , tryJust, evaluate, mapException, assert, bracket, bracket_, bracketOnError, finally
  , onException, Handler (..), catches, SomeAsyncException (..), asyncExceptionToException
  , asyncExceptionFromException, AllocationLimitExceeded (..), BlockedIndefinitelyOnMVar (..)
  , BlockedIndefinitelyOnSTM (..), CompactionFailed (..), Deadlock (..), NestedAtomically (..)
  , TypeError (..), MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask
  , uninterruptibleMask_, interruptible, allowInterrupt
  ) where

import Data.IORef
import Data.Typeable
import Data.Void
import System.IO.Unsafe
import Tylab.Base (compareTags, sameTag)
import Tylab.Exit
import Tylab.Prim

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException = SomeException
  fromException (SomeException e) = cast e
  displayException = show

-- The exceptions that a Prelude can raise travel in the forms that it gives them, so that its
-- handlers and the evaluator know them.
inFlight :: SomeException -> Thrown
inFlight whole@(SomeException e)
  | Just (ErrorCallWithLocation message place) <- cast e = ThrownError place message
  | Just (PatternMatchFail message) <- cast e = ThrownFailure FailedMatch message
  | Just (RecSelError message) <- cast e = ThrownFailure FailedSelector message
  | Just (RecConError message) <- cast e = ThrownFailure MissingField message
  | Just (RecUpdError message) <- cast e = ThrownFailure FailedUpdate message
  | Just (NoMethodError message) <- cast e = ThrownFailure MissingMethod message
  | Just problem <- cast e = ThrownArith problem
  | Just NonTermination <- cast e = ThrownLoop
  | Just problem <- cast e = ThrownIO problem
  | Just ExitSuccess <- cast e = ThrownExit 0
  | Just (ExitFailure status) <- cast e = ThrownExit status
  | otherwise = ThrownOther (primCoerce whole) (show e)

caught :: Thrown -> SomeException
caught thrown = case thrown of
  ThrownError place message -> SomeException (ErrorCallWithLocation message place)
  ThrownFailure FailedMatch message -> SomeException (PatternMatchFail message)
  ThrownFailure FailedSelector message -> SomeException (RecSelError message)
  ThrownFailure MissingField message -> SomeException (RecConError message)
  ThrownFailure FailedUpdate message -> SomeException (RecUpdError message)
  ThrownFailure MissingMethod message -> SomeException (NoMethodError message)
  ThrownArith problem -> SomeException problem
  ThrownLoop -> SomeException NonTermination
  ThrownIO problem -> SomeException problem
  ThrownExit 0 -> SomeException ExitSuccess
  ThrownExit status -> SomeException (ExitFailure status)
  ThrownOther whole _ -> primCoerce whole

instance Show SomeException where
  showsPrec d (SomeException e) = showsPrec d e

instance Exception SomeException where
  toException e = e
  fromException = Just
  displayException (SomeException e) = displayException e

instance Exception IOException

instance Exception ExitCode

instance Exception Void

instance Eq ArithException where
  (==) = sameTag

instance Ord ArithException where
  compare = compareTags

instance Show ArithException where
  show = describeThrown . ThrownArith

instance Exception ArithException

data ErrorCall = ErrorCallWithLocation String String

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where ErrorCall message = ErrorCallWithLocation message ""
{-# COMPLETE ErrorCall #-}

instance Eq ErrorCall where
  ErrorCall a == ErrorCall b = a == b

instance Ord ErrorCall where
  compare (ErrorCall a) (ErrorCall b) = compare a b

instance Show ErrorCall where
  show (ErrorCall message) = message

instance Exception ErrorCall

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

data NonTermination = NonTermination

instance Show NonTermination where
  show _ = describeThrown ThrownLoop

instance Exception NonTermination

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

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec d (SomeAsyncException e) = showsPrec d e

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException = toException . SomeAsyncException

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException whole = fromException whole >>= \(SomeAsyncException e) -> cast e

data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show _ = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show _ = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM

data Deadlock = Deadlock

instance Show Deadlock where
  show _ = "<<deadlock>>"

instance Exception Deadlock

data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show _ = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically

newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  show (CompactionFailed message) = "compaction failed: " ++ message

instance Exception CompactionFailed

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

throw :: forall a e. Exception e => e -> a
throw e = primRaise (inFlight (toException e))

throwIO :: Exception e => e -> IO a
throwIO e = IO (\_ -> throw e)

-- A program has one thread.
data ThreadId = MainThread

throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo MainThread = throwIO

evaluate :: a -> IO a
evaluate x = IO (\_ -> x `seq` Done x)

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch = catchJust Just

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select m handler = intercept m $ \thrown ->
  maybe (primRaise thrown) handler (fromException (caught thrown) >>= select)

-- The action itself is evaluated under the handler too.
intercept :: IO a -> (Thrown -> IO a) -> IO a
intercept m = primCatch (IO (\world -> unIO m world))

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches m handlers = intercept m $ \thrown ->
  foldr (attempt (caught thrown)) (primRaise thrown) handlers

attempt :: SomeException -> Handler a -> IO a -> IO a
attempt whole (Handler handler) others = maybe others handler (fromException whole)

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
onException m cleanUp = intercept m (\thrown -> cleanUp >> IO (\_ -> primRaise thrown))

finally :: IO a -> IO b -> IO a
finally m cleanUp = onException m cleanUp <* cleanUp

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> use resource `finally` release resource

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ acquire release m = acquire >> finally m release

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use =
  acquire >>= \resource -> use resource `onException` release resource

-- No other thread can interrupt a program, so masking only keeps track of its state.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

masking :: IORef MaskingState
masking = unsafePerformIO (newIORef Unmasked)

getMaskingState :: IO MaskingState
getMaskingState = readIORef masking

inState :: MaskingState -> IO a -> IO a
inState new m = getMaskingState >>= \old ->
  bracket_ (writeIORef masking new) (writeIORef masking old) m

mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask use = getMaskingState >>= \old ->
  inState (if old == Unmasked then MaskedInterruptible else old) (use (inState old))

uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask use = getMaskingState >>= \old ->
  inState MaskedUninterruptible (use (inState old))

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ m = mask (\_ -> m)
uninterruptibleMask_ = inState MaskedUninterruptible
interruptible m = getMaskingState >>= \old ->
  if old == MaskedInterruptible then inState Unmasked m else m

allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())

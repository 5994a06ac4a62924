{-# LANGUAGE MagicHash #-}
-- `Control.Exception`, and the functions with which GHC's generated code raises exceptions.
module Control.Exception.Base
  ( module Control.Exception, FixIOException (..), nonTermination, nestedAtomically, runtimeError
  , absentError, typeError, patError, nonExhaustiveGuardsError, recSelError, recConError
  , noMethodBindingError
  ) where

import Control.Exception
import Tylab.Unlifted

data FixIOException = FixIOException

instance Show FixIOException where
  show _ = "cyclic evaluation in fixIO"

instance Exception FixIOException

nonTermination, nestedAtomically :: SomeException
nonTermination = toException NonTermination
nestedAtomically = toException NestedAtomically

runtimeError, absentError, typeError, recSelError :: Addr# -> a
runtimeError text = errorWithoutStackTrace (addressedText text)
absentError text = errorWithoutStackTrace ("an absent argument was used: " ++ addressedText text)
typeError text = throw (TypeError (addressedText text))
recSelError text = throw (RecSelError ("No match in record selector " ++ addressedText text))

patError, nonExhaustiveGuardsError, recConError, noMethodBindingError :: Addr# -> a
patError text = throw (PatternMatchFail (placed "Non-exhaustive patterns in" text))
nonExhaustiveGuardsError text = throw (PatternMatchFail (placed "Non-exhaustive guards in" text))
recConError text = throw (RecConError (placed "Missing field in record construction" text))
noMethodBindingError text =
  throw (NoMethodError (placed "No instance nor default method for class operation" text))

-- The text is `place|subject`.
placed :: String -> Addr# -> String
placed problem text = case break (== '|') (addressedText text) of
  (place, subject) -> place ++ ": " ++ unwords (problem : [drop 1 subject | not (null subject)]) ++ "\n"

{-# LANGUAGE ConstraintKinds, ImplicitParams, RankNTypes #-}
-- The places that a function was called from.
module GHC.Stack
  ( CallStack, HasCallStack, SrcLoc (..)
  , callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack, popCallStack
  , prettyCallStack, prettySrcLoc, pushCallStack, withFrozenCallStack
  , currentCallStack, errorWithStackTrace
  ) where

import Data.List (intercalate)

-- The compiler takes the first constructor where no caller is known.
data CallStack = Empty | Push String SrcLoc CallStack | Frozen CallStack

instance Show CallStack where
  showsPrec _ = shows . getCallStack

type HasCallStack = (?callStack :: CallStack)

data SrcLoc = SrcLoc
  { srcLocPackage :: String
  , srcLocModule :: String
  , srcLocFile :: String
  , srcLocStartLine :: Int
  , srcLocStartCol :: Int
  , srcLocEndLine :: Int
  , srcLocEndCol :: Int
  }
  deriving (Eq, Show)

callStack :: HasCallStack => CallStack
callStack = case ?callStack of
  Push "callStack" _ rest -> rest
  other -> other

emptyCallStack :: CallStack
emptyCallStack = Empty

freezeCallStack :: CallStack -> CallStack
freezeCallStack = Frozen

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack Empty

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack Empty = []
getCallStack (Push name place rest) = (name, place) : getCallStack rest
getCallStack (Frozen stack) = getCallStack stack

popCallStack :: CallStack -> CallStack
popCallStack (Push _ _ rest) = rest
popCallStack other = other

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ stack@(Frozen _) = stack
pushCallStack (name, place) stack = Push name place stack

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack body = let ?callStack = Frozen (popCallStack callStack) in body

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  intercalate ":" [file, show line, show column] ++ " in " ++ package ++ ":" ++ home

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  calls -> intercalate "\n" ("CallStack (from HasCallStack):" : map call calls)
  where
    call (name, place) = "  " ++ name ++ ", called at " ++ prettySrcLoc place

-- Only a profiled program has this stack.
currentCallStack :: IO [String]
currentCallStack = return []

errorWithStackTrace :: String -> a
errorWithStackTrace = errorWithoutStackTrace

-- The compiler calls this at each use of a name that has `HasCallStack`, with the module and the
-- name. Running turns it into `pushCallAt` with the position of that use.
pushCall :: String -> String -> CallStack -> CallStack
pushCall = pushCallAt ""

-- The position is `file:line:column`, or empty inside the library.
pushCallAt :: String -> String -> String -> CallStack -> CallStack
pushCallAt "" _ _ stack = stack
pushCallAt position home name stack = pushCallStack (name, place) stack
  where
    (front, column) = lastNumber position
    (file, line) = lastNumber front
    place = SrcLoc "main" home file line column line (column + length name)

lastNumber :: String -> (String, Int)
lastNumber text = (reverse (drop 1 rest), read (reverse digits))
  where
    (digits, rest) = break (== ':') (reverse text)

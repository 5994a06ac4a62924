{-# LANGUAGE ImplicitParams, RankNTypes #-}
-- Implicit parameters, and the call stack, which is one.
module Implicit where

import GHC.Stack

-- expect auto|w|m|top|gadt|hml|subtype padded :: (?width :: Int) => [Char] -> [Char]
padded s = replicate ?width ' ' ++ s

-- expect auto|gadt|hml two = "  a"
-- expect w|m|top|subtype two unsupported
two = let ?width = 2 in padded "a"

-- The bindings of one block do not see each other.
-- expect auto|gadt|hml swapped = (True,'a')
-- expect w|m|top|subtype swapped unsupported
swapped = let ?a = 'a'; ?b = True in let ?a = ?b; ?b = ?a in (?a, ?b)

-- A function takes the parameter from its caller, and a restricted binding from where it stands.
-- expect auto|gadt|hml callers = (2,1)
-- expect w|m|top|subtype callers unsupported
callers = let ?n = 1 :: Int in let { f () = ?n; y = ?n } in let ?n = 2 :: Int in (f (), y)

-- expect auto|gadt|hml inBlocks = ([" a","  a"],Just 3)
-- expect w|m|top|subtype inBlocks unsupported
inBlocks = ([padded "a" | w <- [1, 2], let ?width = w], do { let { ?n = 1 }; m <- Just 2; return (?n + m) })

-- expect auto|gadt|hml guarded = ["big","other"]
guarded = map size [3, 0]

-- expect w|m|top|subtype size unsupported
size :: Int -> String
size n | ?limit < n = "big" where ?limit = 1
size _ = "other"

-- expect auto|w|m|top|gadt|hml|subtype unbound reports C0061
unbound :: String
unbound = padded "a"

-- expect auto|gadt|hml mistyped reports T0060
-- expect w|m|top|subtype mistyped unsupported
mistyped = let ?width = 'w' in padded "a"

inner :: HasCallStack => [(String, Int)]
inner = [(name, srcLocStartCol place) | (name, place) <- getCallStack callStack]

outer :: HasCallStack => [(String, Int)]
outer = inner

-- expect w|m|top|subtype frozen unsupported
frozen :: HasCallStack => [(String, Int)]
frozen = withFrozenCallStack inner

-- expect auto|w|m|top|gadt|hml|subtype calls = [("inner",9),("outer",12)]
calls = id outer

-- expect auto|gadt|hml frozenCalls = [("frozen",15)]
frozenCalls = frozen

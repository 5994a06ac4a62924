-- W stops at an application, and M at a leaf.
module Blame where

-- expect w argument blames not 'c'
-- expect m argument blames 'c'
argument = not 'c'

-- expect w result blames result rest = "yes" ++ rest
-- expect m result blames ++
result :: String -> Bool
result rest = "yes" ++ rest

-- expect w|m guarded blames 'g'
guarded | 'g' = True

-- expect w|m element blames "two"
element = ['1', "two"]

-- expect w|m clause blames 'x'
clause True = ()
clause 'x' = ()

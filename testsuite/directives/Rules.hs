module Rules where

-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false count blames 'n'
-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false count mentions 'n' at (5,14) should count, but has type Char
count = take 'n' "text"

-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false list blames not True
-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false list mentions not True is a Bool, not a list
list = (take (length "")) ((not True))

-- expect top between mentions is a Bool, not a list
between = length "" `take` True

-- Only the first statement that fails is reported.
-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false both mentions should count
both = take True False

-- expect top|top:solver=greedy polymorphic mentions should count, but has type (a, b) -> a
polymorphic = take fst "text"

-- expect top number mentions is a Num a => a, not a list
number = take 1 2

-- A later statement has decided `a` by the time that the message is filled in.
-- expect top|top:solver=greedy later mentions copies of Char@(26,9)-(26,27)
later = replicate True 'x'

-- A constraint that is folded into the rule has a standard message.
-- expect top folded reports T0001
folded :: Bool
folded = take (length "") "text"

-- expect top shadowed :: (Char, Bool)
shadowed = let take = (,) in take 'n' True

-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false fine :: [a] -> [a]
fine xs = take 2 (take 3 xs)

-- expect top section mentions cannot be negated twice
section = (not .) 'c'

-- expect top condition mentions 'c' decides nothing
condition = if 'c' then "yes" else "no"

-- expect top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false * rejected

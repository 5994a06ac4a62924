-- Every engine rejects these, and the order of its work decides where it stops.
-- Try `tylab compare --engine w --engine m --engine top examples/Blame.hs`.
module Blame where

-- Two uses say that `flag` is a Bool, and the first one says otherwise.
describe flag = (length ('-' : flag), not flag, flag && True)

-- The arguments are the wrong way round.
lengths rows = map rows length :: [Int]

-- `++` joins two lists; `:` was meant.
wrap text = '(' ++ text

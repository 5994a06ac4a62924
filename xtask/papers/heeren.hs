-- A program with the constraints of example 5.8 in Bastiaan Heeren, "Top Quality Type Error Messages":
-- one parameter is applied to a number in one branch, and to a list in the other.
--
-- A row gives our binding, the options of the tree walk, the constraint that fails in the thesis, and
-- the expression of this program that the constraint comes from.
module Heeren where

-- row send | order=bottom-up,spread=false | c9 | \emit loud -> if loud then emit 7 else emit []
-- row send | order=top-down,spread=false | c3 | []
-- row send | order=top-down,spread=false,reverse=true | c1 | 7
-- row send | order=bottom-up,spread=true | c4 | emit []
-- row send | order=top-down,spread=true | c3 | []
-- row send | order=bottom-up,spread=true,reverse=true | c2 | emit 7
send = \emit loud -> if loud then emit 7 else emit []

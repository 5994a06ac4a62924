{-# LANGUAGE NoImplicitPrelude #-}
-- The Prelude of the pragma `Subtyping`, after Dekker's thesis on subtype inference.
module Subtyping
  ( Nat, Int, Real, Atom, Bool (..), Char, Text, Maybe (..), Either (..), Set
  , Constant, Table, Injective, Eq (..), Tuple, Analogous
  , fst, snd, either, maybe, lchoose, fix, cond, id, ($), undefined, error
  , neg, dec, ls, pi, round, truncate
  , showNumber, (&&), (||), not, otherwise, (&), (<>)
  , inverse, injcomp, tabulate, table, injective, rows, keys
  , toSet, elements, member, setEq
  , head, length, take, (++), map, filter, concat, reverse
  ) where

import Tylab.Base (Eq (..), id, map, not, otherwise, reverse, ($), (&&), (||))
import Tylab.List (filter)
import Tylab.Prim (Bool (..), Char, Either (..), Maybe (..), undefined, (++))
import Tylab.Subtyped

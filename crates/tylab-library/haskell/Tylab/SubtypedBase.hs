-- What the two Preludes of the pragma `Subtyping` share: Haskell's Prelude with arithmetic that `Nat`
-- has too, and the vocabulary of the thesis.
module Tylab.SubtypedBase (module Prelude, module Tylab.Subtyped, module Tylab.SubtypedBase, Text) where

import Prelude hiding
  (Real, Integer, (+), (*), (^), div, mod, (.), head, take, length, concat, sum, product)
import Tylab.Subtyped
  ( Nat, Real, Atom, Set, Constant, Table, Injective, Tuple, Analogous (..)
  , Arithmetic, Divisible, Countable, Numeral (..), neg, dec, ls, (&), fix, cond, lchoose
  , injcomp, tabulate, table, injective, rows, keys, toSet, elements, member, setEq )
import qualified Tylab.Subtyped as Methods
import Tylab.Text (Text)

infixr 8 ^
infixl 7 *, `div`, `mod`
infixl 6 +

-- There is one type of whole numbers, and it has no bounds.
type Integer = Int

(+), (*) :: Arithmetic a => a -> a -> a
(+) = Methods.added
(*) = Methods.multiplied

(^) :: Arithmetic a => a -> Int -> a
(^) = Methods.raised

div, mod :: Divisible a => a -> a -> a
div = Methods.divided
mod = Methods.remainder

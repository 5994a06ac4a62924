-- What `Prelude` means under the pragma `Subtyping`. It differs from the module `Subtyping` only where
-- the thesis and Haskell give one name two meanings: here the name has Haskell's.
module Subtyping.Prelude
  ( module Tylab.SubtypedBase
  , plus, mult, (.), head, take, length, concat, sum, product
  ) where

import Prelude (concat, head, take)
import Subtyping (mult, plus, (.))
import qualified Tylab.Base as Haskell
import Tylab.Subtyped (Arithmetic (..), Countable (..), intToNat)
import Tylab.SubtypedBase

length :: Foldable t => t a -> Nat
length xs = intToNat (Haskell.length xs)

sum, product :: (Foldable t, Arithmetic a) => t a -> a
sum = Haskell.foldl' added (fromNatural 0)
product = Haskell.foldl' multiplied (fromNatural 1)

-- What `[start .. end]` stands for.
countUpTo :: Countable a => a -> a -> [a]
countUpTo = countFromTo

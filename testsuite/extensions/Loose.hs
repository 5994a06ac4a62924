-- Without a pragma, a file may write what GHC2021 allows.
module Loose where

import Data.List qualified as List

class Convert a b where
  convert :: a -> b

instance Convert Bool [Char] where
  convert :: Bool -> String
  convert = show

data Some = forall a. Show a => Some a

-- expect auto total = 1000003
total = go 1_000_000 [0b1, 2] where
  go !sum [] = sum
  go !sum (x : xs) = go (sum + x) xs

-- expect auto tagged = [('a',True)]
tagged = List.map (, True) "a"

-- expect auto scoped :: a -> [a]
scoped :: forall a. a -> [a]
scoped x = [same] where
  same :: a
  same = x

-- expect auto applied = 1
applied = read @Int "1"

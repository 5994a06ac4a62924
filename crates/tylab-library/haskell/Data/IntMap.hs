-- Another name for `Data.IntMap.Lazy`.
module Data.IntMap (module Data.IntMap.Lazy) where

import Data.IntMap.Lazy

-- References and arrays in `ST`. The values are those of GHC 9.0.2.
module LocalState where

import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.STRef

-- expect auto references = 55
references = runST (newSTRef 0 >>= \total -> mapM_ (\n -> modifySTRef total (+ n)) [1 .. 10] >>
  readSTRef total)

-- expect auto squares = [0,1,4,9,0]
squares = elems (runSTUArray (newArray (0, 4 :: Int) 0 >>= \a -> forM_ [1 .. 3] (\i -> writeArray
  a i (i * i)) >> return a))

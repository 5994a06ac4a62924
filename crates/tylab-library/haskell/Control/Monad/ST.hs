-- Computations with local mutable state.
module Control.Monad.ST (ST, RealWorld, runST, fixST, stToIO) where

import Tylab.ST

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (fixIO (unST . f))

stToIO :: ST RealWorld a -> IO a
stToIO = unST

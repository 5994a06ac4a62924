{-# LANGUAGE GADTs, RankNTypes #-}
-- What needs another engine is unsupported, not rejected.
module Beyond where

data Box where
  Box :: Show a => a -> Box

-- expect top|top:solver=greedy boxed :: Box
boxed = Box 'b'

-- expect top|top:solver=greedy opened unsupported
opened (Box x) = show x

-- expect top|top:solver=greedy both unsupported
both :: (forall a. a -> a) -> (Char, Bool)
both f = (f 'c', f True)

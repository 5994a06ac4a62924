{-# LANGUAGE RankNTypes, RoleAnnotations #-}
-- `ST` is `IO` with a type parameter that keeps its references from escaping.
module Tylab.ST where

import Tylab.Base
import Tylab.Prim

type role ST nominal representational
newtype ST s a = ST (IO a)

data RealWorld

foreign import prim "runST" runST :: (forall s. ST s a) -> a

unST :: ST s a -> IO a
unST (ST m) = m

instance Functor (ST s) where
  fmap f (ST m) = ST (fmap f m)

instance Applicative (ST s) where
  pure x = ST (returnIO x)
  (<*>) = ap
  (*>) = (>>)

instance Monad (ST s) where
  ST m >>= k = ST (bindIO m (\x -> unST (k x)))
  ST m >> ST n = ST (thenIO m n)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"

-- Runs an action on its own result, which it must not evaluate.
fixIO :: (a -> IO a) -> IO a
fixIO f = IO (\world -> let { done = unIO (f x) world; x = case done of Done y -> y } in done)

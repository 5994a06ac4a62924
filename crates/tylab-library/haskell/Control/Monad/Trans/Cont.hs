{-# LANGUAGE PolyKinds, FunctionalDependencies, FlexibleInstances, UndecidableInstances #-}
-- Adds continuations to a monad.
module Control.Monad.Trans.Cont where

import qualified Control.Monad.Reader.Class as Class
import qualified Control.Monad.State.Class as Class
import Control.Monad.Trans
import Data.Functor.Identity

newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure x = ContT (\next -> next x)
  fs <*> xs = fs >>= \f -> fmap f xs
  m *> n = m >>= const n

instance Monad (ContT r m) where
  m >>= k = withContT (\next x -> runContT (k x) next) m

instance MonadFail m => MonadFail (ContT r m) where
  fail = ContT . const . fail

instance MonadTrans (ContT r) where
  lift = ContT . (>>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

-- These stand here and not with their classes, so that only who uses this monad has to load it.
instance Class.MonadReader q m => Class.MonadReader q (ContT r m) where
  ask = lift Class.ask
  local = liftLocal Class.ask Class.local

instance Class.MonadState s m => Class.MonadState s (ContT r m) where
  get = lift Class.get
  put = lift . Class.put
  state = lift . Class.state

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\next -> Identity (f (runIdentity . next)))

runCont :: Cont r a -> (a -> r) -> r
runCont m next = runIdentity (runContT m (Identity . next))

evalCont :: Cont r r -> r
evalCont m = runCont m id

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f m = cont (runCont m . f)

reset :: Cont r r -> Cont q r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

evalContT :: Monad m => ContT r m r -> m r
evalContT = (`runContT` return)

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (\next -> f (runContT m next))

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (\next -> runContT m (f next))

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\next -> runContT (body (ContT . const . next)) next)

resetT :: Monad m => ContT r m r -> ContT q m r
resetT m = lift (evalContT m)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (\next -> evalContT (body next))

-- What comes after `m` has the environment from before it again.
liftLocal :: Monad m => m q -> ((q -> q) -> m r -> m r) -> (q -> q) -> ContT r m a -> ContT r m a
liftLocal ask local change m =
  lift ask >>= \before -> mapContT (local change) (withContT (local (const before) .) m)

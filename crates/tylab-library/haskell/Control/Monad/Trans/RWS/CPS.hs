-- Adds an environment, an output and a state to a monad. The output so far is passed along like a
-- state and evaluated at each step, so that it takes no more room than its value.
module Control.Monad.Trans.RWS.CPS
  ( RWST, RWS, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST, rws, runRWS, evalRWS, execRWS
  , mapRWS, withRWS, reader, ask, asks, local, writer, tell, listen, listens, pass, censor, state
  , get, gets, put, modify, liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

newtype RWST r w s m a = RWST { from :: r -> s -> w -> m (a, s, w) }

type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f m = RWST (\r s -> fmap (\(x, end, w) -> (f x, end, w)) . from m r s)

instance Monad m => Applicative (RWST r w s m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (RWST r w s m) where
  m >>= k = RWST (\r s w -> from m r s w >>= \(x, next, more) -> from (k x) r next more)

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = lift mzero
  m <|> n = RWST (\r s w -> from m r s w `mplus` from n r s w)

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFail m => MonadFail (RWST r w s m) where
  fail = lift . fail

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s w -> mfix (\ ~(x, _, _) -> from (f x) r s w))

instance MonadTrans (RWST r w s) where
  lift m = RWST (\_ s w -> m >>= \x -> return (x, s, w))

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT f = RWST (\r s before -> fmap (appended before) (f r s))

appended :: Monoid w => w -> (a, s, w) -> (a, s, w)
appended before (x, s, w) = (,,) x s $! before <> w

runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST m r s = from m r s mempty

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = liftM (\(x, _, w) -> (x, w)) (runRWST m r s)

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = liftM (\(_, end, w) -> (end, w)) (runRWST m r s)

mapRWST :: (Monad n, Monoid v, Monoid w) => (m (a, s, v) -> n (b, s, w)) -> RWST r v s m a -> RWST r w s n b
mapRWST f m = rwsT (\r -> f . runRWST m r)

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f m = RWST (\q -> uncurry (from m) . f q)

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = rwsT (\r -> Identity . f r)

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS m r = runIdentity . runRWST m r

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS m r = runIdentity . evalRWST m r

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS m r = runIdentity . execRWST m r

mapRWS :: (Monoid v, Monoid w) => ((a, s, v) -> (b, s, w)) -> RWS r v s a -> RWS r w s b
mapRWS f = mapRWST (fmap f)

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader f = RWST (\r s w -> return (f r, s, w))
asks = reader

ask :: Monad m => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = RWST (from m . f)

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (x, w) = RWST (\_ s before -> return $! appended before (x, s, w))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (liftM (\(x, s, w) -> ((x, f w), s, w)))

pass :: (Monoid v, Monoid w, Monad m) => RWST r v s m (a, v -> w) -> RWST r w s m a
pass = mapRWST (liftM (\((x, f), s, w) -> (x, s, f w)))

censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = pass . fmap (\x -> (x, f))

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ s w -> case f s of (x, next) -> return (x, next, w))

get :: Monad m => RWST r w s m s
get = gets id

gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> RWST r w s m ()
put = modify . const

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

-- Leaving by the continuation goes back to the state at the start. The primed one keeps the state.
liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC = leaving const
liftCallCC' = leaving (\_ now -> now)

leaving :: (s -> s -> s) -> CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
leaving choose callCC body = RWST $ \r s w -> callCC $ \exit ->
  from (body (\x -> RWST (\_ now _ -> exit (x, choose s now, w)))) r s w

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s w -> from m r s w `catch` \e -> from (handler e) r s w)

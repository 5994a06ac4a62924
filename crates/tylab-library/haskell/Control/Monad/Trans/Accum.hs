-- Adds an output to a monad, of which each step can see what there is so far.
module Control.Monad.Trans.Accum where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State (StateT (..))
import Control.Monad.Trans.Writer (WriterT (..))
import Data.Functor.Identity

-- An action takes the output so far, and gives what it adds.
newtype AccumT w m a = AccumT (w -> m (a, w))

type Accum w = AccumT w Identity

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(x, w) -> (f x, w)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure = looks . const
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  m >>= k = AccumT (\before ->
    runAccumT m before >>= \ ~(x, v) ->
    runAccumT (k x) (before <> v) >>= \ ~(y, w) -> return (y, v <> w))

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  m <|> n = AccumT (\w -> runAccumT m w `mplus` runAccumT n w)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail = lift . fail

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT (\w -> mfix (\result -> runAccumT (f (fst result)) w))

instance Monoid w => MonadTrans (AccumT w) where
  lift = readerToAccumT . lift

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO

runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT m) = m

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT m = liftM fst . runAccumT m

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT m = liftM snd . runAccumT m

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f m = AccumT (f . runAccumT m)

runAccum :: Accum w a -> w -> (a, w)
runAccum m = runIdentity . runAccumT m

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum m = fst . runAccum m

execAccum :: Accum w a -> w -> w
execAccum m = snd . runAccum m

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum f = mapAccumT (fmap f)

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum f = AccumT (return . f)

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\w -> (f w, mempty))

add :: Monad m => w -> AccumT w m ()
add w = accum (const ((), w))

readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT m = AccumT (fmap (\x -> (x, mempty)) . runReaderT m)

writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT = AccumT . const . runWriterT

accumToStateT :: (Functor m, Monoid s) => AccumT s m a -> StateT s m a
accumToStateT m = StateT (\s -> fmap (\ ~(x, w) -> (x, s <> w)) (runAccumT m s))

-- Leaving by the continuation goes back to the output at the start.
liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC callCC body =
  AccumT (\w -> callCC (\exit -> runAccumT (body (\x -> AccumT (\_ -> exit (x, w)))) w))

-- Leaving by the continuation keeps the output that has been reached.
liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC' callCC body = AccumT (\w -> callCC (\exit -> runAccumT (body (AccumT . curry exit)) w))

liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch m handler = AccumT (\w -> runAccumT m w `catch` \e -> runAccumT (handler e) w)

liftListen :: Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen listen = mapAccumT (fmap (\ ~((x, s), w) -> ((x, w), s)) . listen)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass pass = mapAccumT (pass . fmap (\ ~((x, f), s) -> ((x, s), f)))

{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Adds an output to a monad. The output so far is a state that is evaluated at each step, so that it
-- takes no more room than its value.
module Control.Monad.Trans.Writer.CPS
  ( WriterT, Writer, writerT, runWriterT, execWriterT, mapWriterT, runWriter, execWriter, mapWriter
  , writer, tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Data.Functor.Identity

newtype WriterT w m a = WriterT { asState :: StateT w m a }
  deriving (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFail, MonadFix, MonadIO)

type Writer w = WriterT w Identity

instance MonadTrans (WriterT w) where
  lift = WriterT . lift

writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT m = WriterT (StateT (\before -> fmap (appended before) m))

appended :: Monoid w => w -> (a, w) -> (a, w)
appended before (x, w) = (,) x $! before <> w

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT m = runStateT (asState m) mempty

execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT = liftM snd . runWriterT

mapWriterT :: (Monad n, Monoid v, Monoid w) => (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f = writerT . f . runWriterT

runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Monoid w => Writer w a -> w
execWriter = snd . runWriter

mapWriter :: (Monoid v, Monoid w) => ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f = mapWriterT (fmap f)

writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer pair = WriterT (StateT (\before -> return $! appended before pair))

tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (liftM (\(x, w) -> ((x, f w), w)))

pass :: (Monoid v, Monoid w, Monad m) => WriterT v m (a, v -> w) -> WriterT w m a
pass = mapWriterT (liftM (\((x, f), w) -> (x, f w)))

censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = pass . fmap (\x -> (x, f))

liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (State.liftCallCC callCC (\exit -> asState (body (WriterT . exit))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (State.liftCatch catch (asState m) (asState . handler))

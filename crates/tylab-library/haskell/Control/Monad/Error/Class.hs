{-# LANGUAGE FunctionalDependencies, FlexibleInstances, UndecidableInstances #-}
-- Monads that can throw and catch errors.
module Control.Monad.Error.Class where

import Control.Exception (IOException, catch)
import Control.Monad.Trans
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError return

instance MonadError e (Either e) where
  throwError = Left
  catchError m handler = either handler Right m

instance MonadError () Maybe where
  throwError _ = Nothing
  catchError m handler = maybe (handler ()) Just m

instance MonadError IOException IO where
  throwError = ioError
  catchError = catch

instance Monad m => MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance MonadError e m => MonadError e (Reader.ReaderT r m) where
  throwError = lift . throwError
  catchError m handler =
    Reader.ReaderT (\r -> catchError (Reader.runReaderT m r)
      (\e -> Reader.runReaderT (handler e) r))

instance MonadError e m => MonadError e (Lazy.StateT s m) where
  throwError = lift . throwError
  catchError m handler =
    Lazy.StateT (\s -> catchError (Lazy.runStateT m s) (\e -> Lazy.runStateT (handler e) s))

instance MonadError e m => MonadError e (Strict.StateT s m) where
  throwError = lift . throwError
  catchError m handler =
    Strict.StateT (\s -> catchError (Strict.runStateT m s) (\e -> Strict.runStateT (handler e) s))

instance (Monoid w, MonadError e m) => MonadError e (Lazy.WriterT w m) where
  throwError = lift . throwError
  catchError m handler = Lazy.mapWriterT (`catchError` (Lazy.runWriterT . handler)) m

instance (Monoid w, MonadError e m) => MonadError e (Strict.WriterT w m) where
  throwError = lift . throwError
  catchError m handler = Strict.mapWriterT (`catchError` (Strict.runWriterT . handler)) m

instance MonadError e m => MonadError e (MaybeT m) where
  throwError = lift . throwError
  catchError m handler = mapMaybeT (`catchError` (runMaybeT . handler)) m

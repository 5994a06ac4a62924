{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}
-- The older error monad, whose `fail` gives an error of its own. New programs take `ExceptT`.
module Control.Monad.Trans.Error (module Control.Monad.Trans.Error, Error (..), ErrorList (..)) where

import Control.Applicative
import Control.Monad
import qualified Control.Monad.Cont.Class as Class
import qualified Control.Monad.Error.Class as Class
import Control.Monad.Fix
import qualified Control.Monad.RWS.Class as Class
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import qualified Control.Monad.Trans.Except as Except
import Data.Functor.Classes
import Data.Functor.Contravariant
import Tylab.Error
import Tylab.Nested

newtype ErrorT e m a = ErrorT { runErrorT :: m (Either e a) }

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  first <|> second = either (const second) Right first

instance Error e => MonadPlus (Either e)

instance Functor m => Functor (ErrorT e m) where
  fmap f = mapErrorT (fmap (fmap f))

instance Monad m => Applicative (ErrorT e m) where
  pure = ErrorT . return . Right
  ErrorT f <*> ErrorT x = ErrorT (runExceptT (ExceptT f <*> ExceptT x))

instance (Monad m, Error e) => Monad (ErrorT e m) where
  ErrorT m >>= k = ErrorT (m >>= either (return . Left) (runErrorT . k))

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail = throwError . strMsg

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  m <|> n = catchError m (const n)

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance (MonadFix m, Error e) => MonadFix (ErrorT e m) where
  mfix f = ErrorT (runExceptT (mfix (ExceptT . runErrorT . f)))

instance MonadTrans (ErrorT e) where
  lift = ErrorT . liftM Right

instance (Error e, MonadIO m) => MonadIO (ErrorT e m) where
  liftIO = lift . liftIO

mapErrorT :: (m (Either e a) -> n (Either f b)) -> ErrorT e m a -> ErrorT f n b
mapErrorT f = ErrorT . f . runErrorT

throwError :: Monad m => e -> ErrorT e m a
throwError = ErrorT . return . Left

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError (ErrorT m) handler = ErrorT (m >>= either (runErrorT . handler) (return . Right))

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ErrorT e m) a b
liftCallCC callCC body = ErrorT (callCC (\exit -> runErrorT (body (ErrorT . exit . Right))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ErrorT e m) a
liftListen listen = mapErrorT (runExceptT . Except.liftListen listen . ExceptT)

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ErrorT e m) a
liftPass pass = mapErrorT (runExceptT . Except.liftPass pass . ExceptT)

-- These stand here and not with their classes, so that only who uses this monad has to load it.
instance (Monad m, Error e) => Class.MonadError e (ErrorT e m) where
  throwError = throwError
  catchError = catchError

instance (Error e, Class.MonadReader r m) => Class.MonadReader r (ErrorT e m) where
  ask = lift Class.ask
  local = mapErrorT . Class.local

instance (Error e, Class.MonadState s m) => Class.MonadState s (ErrorT e m) where
  state = lift . Class.state

instance (Error e, Class.MonadWriter w m) => Class.MonadWriter w (ErrorT e m) where
  tell = lift . Class.tell
  listen = liftListen Class.listen
  pass = liftPass Class.pass

instance (Error e, Class.MonadRWS r w s m) => Class.MonadRWS r w s (ErrorT e m)

instance (Error e, Class.MonadCont m) => Class.MonadCont (ErrorT e m) where
  callCC = liftCallCC Class.callCC

instance Foldable m => Foldable (ErrorT e m) where
  foldr f end = foldr (flip (foldr f)) end . runErrorT

instance Traversable m => Traversable (ErrorT e m) where
  traverse f = fmap ErrorT . traverse (traverse f) . runErrorT

instance (Eq e, Eq1 m) => Eq1 (ErrorT e m) where
  liftEq eq x y = liftEq (liftEq eq) (runErrorT x) (runErrorT y)

instance (Ord e, Ord1 m) => Ord1 (ErrorT e m) where
  liftCompare order x y = liftCompare (liftCompare order) (runErrorT x) (runErrorT y)

instance (Read e, Read1 m) => Read1 (ErrorT e m) where
  liftReadsPrec one many = readsData (readsUnaryWith (readsNested one many) "ErrorT" ErrorT)

instance (Show e, Show1 m) => Show1 (ErrorT e m) where
  liftShowsPrec one many d = showsUnaryWith (showsNested one many) "ErrorT" d . runErrorT

instance (Eq e, Eq1 m, Eq a) => Eq (ErrorT e m a) where
  (==) = eq1

instance (Ord e, Ord1 m, Ord a) => Ord (ErrorT e m a) where
  compare = compare1

instance (Read e, Read1 m, Read a) => Read (ErrorT e m a) where
  readsPrec = readsPrec1

instance (Show e, Show1 m, Show a) => Show (ErrorT e m a) where
  showsPrec = showsPrec1

instance Contravariant m => Contravariant (ErrorT e m) where
  contramap f = mapErrorT (contramap (fmap f))

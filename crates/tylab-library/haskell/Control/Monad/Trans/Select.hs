-- Adds choice to a monad: an action picks a value, knowing how each would be judged.
module Control.Monad.Trans.Select where

import Control.Applicative
import Control.Monad
import Control.Monad.Trans
import Control.Monad.Trans.Cont (ContT (..))
import Data.Functor.Identity

newtype SelectT r m a = SelectT ((a -> m r) -> m a)

type Select r = SelectT r Identity

instance Functor m => Functor (SelectT r m) where
  fmap f m = SelectT (\judge -> fmap f (runSelectT m (judge . f)))

instance Monad m => Applicative (SelectT r m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (SelectT r m) where
  m >>= k = SelectT (\judge ->
    let best x = runSelectT (k x) judge in runSelectT m (best >=> judge) >>= best)

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  m <|> n = SelectT (\judge -> runSelectT m judge `mplus` runSelectT n judge)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO

runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT pick) = pick

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f m = SelectT (f . runSelectT m)

select :: ((a -> r) -> a) -> Select r a
select pick = SelectT (\judge -> Identity (pick (runIdentity . judge)))

runSelect :: Select r a -> (a -> r) -> a
runSelect m judge = runIdentity (runSelectT m (Identity . judge))

mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect f = mapSelectT (fmap f)

selectToContT :: Monad m => SelectT r m a -> ContT r m a
selectToContT m = ContT (\judge -> runSelectT m judge >>= judge)

selectToCont :: Monad m => SelectT r m a -> ContT r m a
selectToCont = selectToContT

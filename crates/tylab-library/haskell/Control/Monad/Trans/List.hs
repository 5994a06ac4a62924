{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}
-- Adds choice to a monad. The result keeps the monad laws only if the order of effects does not matter.
module Control.Monad.Trans.List where

import Control.Applicative
import Control.Monad
import qualified Control.Monad.Cont.Class as Class
import qualified Control.Monad.Error.Class as Class
import Control.Monad.Fix
import qualified Control.Monad.RWS.Class as Class
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant
import Tylab.Nested

newtype ListT m a = ListT { runListT :: m [a] }

instance Functor m => Functor (ListT m) where
  fmap f = mapListT (fmap (map f))

instance Applicative m => Applicative (ListT m) where
  pure x = ListT (pure [x])
  ListT fs <*> ListT xs = ListT (liftA2 (<*>) fs xs)

instance Monad m => Monad (ListT m) where
  ListT m >>= k = ListT (m >>= liftM concat . mapM (runListT . k))

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT m <|> ListT n = ListT (liftA2 (++) m n)

instance Monad m => MonadPlus (ListT m)

-- Each result is the fixed point of the first of the choices that are left.
instance MonadFix m => MonadFix (ListT m) where
  mfix f = ListT (mfix (runListT . f . head) >>= continue)
    where
      continue [] = return []
      continue (x : _) = liftM (x :) (runListT (mfix (mapListT (liftM tail) . f)))

instance MonadTrans ListT where
  lift = ListT . liftM (: [])

instance MonadIO m => MonadIO (ListT m) where
  liftIO = lift . liftIO

instance MonadZip m => MonadZip (ListT m) where
  mzipWith f (ListT m) (ListT n) = ListT (mzipWith (zipWith f) m n)

mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f = ListT . f . runListT

liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC callCC body = ListT (callCC (\exit -> runListT (body (\x -> ListT (exit [x])))))

liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch m handler = mapListT (`catch` (runListT . handler)) m

-- These stand here and not with their classes, so that only who uses this monad has to load it.
instance Class.MonadError e m => Class.MonadError e (ListT m) where
  throwError = lift . Class.throwError
  catchError = liftCatch Class.catchError

instance Class.MonadReader r m => Class.MonadReader r (ListT m) where
  ask = lift Class.ask
  local = mapListT . Class.local

instance Class.MonadState s m => Class.MonadState s (ListT m) where
  state = lift . Class.state

instance Class.MonadCont m => Class.MonadCont (ListT m) where
  callCC = liftCallCC Class.callCC

instance Foldable m => Foldable (ListT m) where
  foldr f end = foldr (flip (foldr f)) end . runListT

instance Traversable m => Traversable (ListT m) where
  traverse f = fmap ListT . traverse (traverse f) . runListT

instance Eq1 m => Eq1 (ListT m) where
  liftEq eq x y = liftEq (liftEq eq) (runListT x) (runListT y)

instance Ord1 m => Ord1 (ListT m) where
  liftCompare order x y = liftCompare (liftCompare order) (runListT x) (runListT y)

instance Read1 m => Read1 (ListT m) where
  liftReadsPrec one many = readsData (readsUnaryWith (readsNested one many) "ListT" ListT)

instance Show1 m => Show1 (ListT m) where
  liftShowsPrec one many d = showsUnaryWith (showsNested one many) "ListT" d . runListT

instance (Eq1 m, Eq a) => Eq (ListT m a) where
  (==) = eq1

instance (Ord1 m, Ord a) => Ord (ListT m a) where
  compare = compare1

instance (Read1 m, Read a) => Read (ListT m a) where
  readsPrec = readsPrec1

instance (Show1 m, Show a) => Show (ListT m a) where
  showsPrec = showsPrec1

instance Contravariant m => Contravariant (ListT m) where
  contramap f = mapListT (contramap (fmap f))

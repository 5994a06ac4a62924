{-# LANGUAGE PolyKinds #-}
-- The transformer that adds nothing.
module Control.Monad.Trans.Identity where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant

newtype IdentityT f a = IdentityT { runIdentityT :: f a }

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT (callCC (\exit -> runIdentityT (body (IdentityT . exit))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch m handler = mapIdentityT (`catch` (runIdentityT . handler)) m

instance Functor f => Functor (IdentityT f) where
  fmap f = IdentityT . fmap f . runIdentityT

instance Foldable f => Foldable (IdentityT f) where
  foldr f end = foldr f end . runIdentityT

instance Traversable f => Traversable (IdentityT f) where
  traverse f = fmap IdentityT . traverse f . runIdentityT

instance Applicative f => Applicative (IdentityT f) where
  pure = IdentityT . pure
  fs <*> xs = IdentityT (runIdentityT fs <*> runIdentityT xs)
  xs *> ys = IdentityT (runIdentityT xs *> runIdentityT ys)

instance Alternative f => Alternative (IdentityT f) where
  empty = IdentityT empty
  xs <|> ys = IdentityT (runIdentityT xs <|> runIdentityT ys)

instance Monad f => Monad (IdentityT f) where
  m >>= k = IdentityT (runIdentityT m >>= runIdentityT . k)

instance MonadPlus f => MonadPlus (IdentityT f)

instance MonadFail f => MonadFail (IdentityT f) where
  fail = IdentityT . fail

instance MonadFix f => MonadFix (IdentityT f) where
  mfix f = IdentityT (mfix (runIdentityT . f))

instance MonadTrans IdentityT where
  lift = IdentityT

instance MonadIO f => MonadIO (IdentityT f) where
  liftIO = IdentityT . liftIO

instance Eq1 f => Eq1 (IdentityT f) where
  liftEq eq (IdentityT x) (IdentityT y) = liftEq eq x y

instance Ord1 f => Ord1 (IdentityT f) where
  liftCompare order (IdentityT x) (IdentityT y) = liftCompare order x y

instance Read1 f => Read1 (IdentityT f) where
  liftReadsPrec one many = readsData (readsUnaryWith (liftReadsPrec one many) "IdentityT" IdentityT)

instance Show1 f => Show1 (IdentityT f) where
  liftShowsPrec one many d (IdentityT x) = showsUnaryWith (liftShowsPrec one many) "IdentityT" d x

instance (Eq1 f, Eq a) => Eq (IdentityT f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (IdentityT f a) where
  compare = compare1

instance (Read1 f, Read a) => Read (IdentityT f a) where
  readsPrec = readsPrec1

instance (Show1 f, Show a) => Show (IdentityT f a) where
  showsPrec = showsPrec1

instance MonadZip f => MonadZip (IdentityT f) where
  mzipWith f m n = IdentityT (mzipWith f (runIdentityT m) (runIdentityT n))

instance Contravariant f => Contravariant (IdentityT f) where
  contramap f = mapIdentityT (contramap f)

-- Monads whose actions can be paired up, as parallel monad comprehensions need.
module Control.Monad.Zip (MonadZip (..)) where

import Control.Monad (liftM2)
import Data.Complex (Complex)
import Data.Functor.Identity
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy
import Tylab.Base (NonEmpty (..))

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)
  mzip = mzipWith (,)
  mzipWith f m n = fmap (uncurry f) (mzip m n)
  munzip pairs = (fmap fst pairs, fmap snd pairs)

instance MonadZip [] where
  mzipWith = zipWith

instance MonadZip NonEmpty where
  mzipWith f (x :| xs) (y :| ys) = f x y :| zipWith f xs ys

instance MonadZip Maybe where
  mzipWith = liftM2

instance MonadZip Identity where
  mzipWith = liftM2

instance MonadZip Dual where
  mzipWith = liftM2

instance MonadZip Sum where
  mzipWith = liftM2

instance MonadZip Product where
  mzipWith = liftM2

instance MonadZip First where
  mzipWith = liftM2

instance MonadZip Last where
  mzipWith = liftM2

instance MonadZip Down where
  mzipWith = liftM2

instance MonadZip Complex where
  mzipWith = liftM2

instance MonadZip Proxy where
  mzipWith = liftM2

instance MonadZip f => MonadZip (Alt f) where
  mzipWith f (Alt m) (Alt n) = Alt (mzipWith f m n)

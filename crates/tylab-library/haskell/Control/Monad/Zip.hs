-- Monads whose actions can be paired up, as parallel monad comprehensions need.
module Control.Monad.Zip (MonadZip (..)) where

import Data.Functor.Identity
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
  mzipWith f m n = f <$> m <*> n

instance MonadZip Identity where
  mzipWith f m n = f <$> m <*> n

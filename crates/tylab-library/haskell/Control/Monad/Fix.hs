-- Monads in which an action may use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function
import Data.Functor.Identity
import Tylab.Base (NonEmpty (..), toList)
import Tylab.ST

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix Maybe where
  mfix f = fix (f . maybe (error "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> error "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    x : _ -> x : mfix (drop 1 . f)
    [] -> []

instance MonadFix NonEmpty where
  mfix f = fix (head . toList . f) :| mfix (drop 1 . toList . f)

instance MonadFix ((->) r) where
  mfix f r = fix (\x -> f x r)

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix f = ST (fixIO (unST . f))

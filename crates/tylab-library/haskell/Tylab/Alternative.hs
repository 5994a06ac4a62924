-- Choice among actions: the classes that `Control.Applicative` and `Control.Monad` share.
module Tylab.Alternative where

import Tylab.Base
import Tylab.Prim

infixl 3 <|>

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some m = let more = liftA2 (:) m (more <|> pure []) in more
  many m = let more = liftA2 (:) m more <|> pure [] in more

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> m = m
  m <|> _ = m

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = primCatch m recover
    where
      recover (ThrownIO _) = n
      recover thrown = primRaise thrown

instance MonadPlus []

instance MonadPlus Maybe

instance MonadPlus IO

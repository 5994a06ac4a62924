-- Error monads, with overloaded operations.
module Control.Monad.Except
  ( module Control.Monad.Error.Class, module Control.Monad.Trans.Except
  , module Control.Monad, module Control.Monad.Fix, module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Error.Class (MonadError (..), liftEither)
import Control.Monad.Trans
import Control.Monad.Trans.Except hiding (catchE, except, liftCallCC, liftListen, liftPass, throwE)

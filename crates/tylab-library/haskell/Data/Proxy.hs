{-# LANGUAGE PolyKinds, StandaloneKindSignatures #-}
-- A value that only carries a type.
module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import Tylab.Alternative
import Tylab.Base

type Proxy :: k -> *
data Proxy t = Proxy
  deriving (Bounded, Enum, Ix, Read)

data KProxy (t :: *) = KProxy

-- These instances are written out, as derived ones would force their arguments.

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Show (Proxy t) where
  show _ = "Proxy"

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance MonadPlus Proxy

instance Foldable Proxy where
  foldr _ end _ = end

instance Traversable Proxy where
  traverse _ _ = pure Proxy

instance Semigroup (Proxy t) where
  _ <> _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x

{-# LANGUAGE PolyKinds, StandaloneKindSignatures #-}
-- A value that only carries a type.
module Data.Proxy (Proxy (..), asProxyTypeOf) where

type Proxy :: k -> *
data Proxy t = Proxy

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

instance Bounded (Proxy t) where
  minBound = Proxy
  maxBound = Proxy

instance Semigroup (Proxy t) where
  _ <> _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x

{-# LANGUAGE ScopedTypeVariables, InstanceSigs #-}
-- Type variables scope over definitions from signatures, patterns, classes and instances.
module Scoped where

-- expect w|m|top twice :: Functor f => (a -> a) -> f a -> f a
twice :: forall f a. Functor f => (a -> a) -> f a -> f a
twice f = once . once
  where
    once :: f a -> f a
    once = fmap f

-- expect w|m|top lowest :: Bounded a => a -> a
lowest (_ :: t) = minBound :: t

data Box a = Box a

instance (Bounded a, Show a) => Show (Box a) where
  show _ = show (maxBound :: a)

instance Functor Box where
  fmap :: forall x y. (x -> y) -> Box x -> Box y
  fmap f (Box value) = Box (f (value :: x) :: y)

-- expect w|m|top unscoped rejected
unscoped :: a -> a
unscoped x = x :: a

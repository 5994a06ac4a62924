{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts, UndecidableInstances #-}
-- The dependencies of a superclass decide types, and a given comes before an instance.
module InheritedDependencies where

class Container c e | c -> e
class Container c e => Sized c e where
  size :: c -> Int

instance Container [e] e
instance Sized [e] e where
  size = length

twice :: Sized c e => c -> Int
twice c = 2 * size c

class Tagged a t | a -> t where
  tag :: a -> String

instance (Show a, Container a t) => Tagged a t where
  tag = show

relayed :: Tagged a t => a -> String
relayed x = tag x

results = (twice "abc", relayed [()])
-- expect top|w|m|gadt|hml results = (6,"[()]")

-- The instance for the superclass has a variable that only its context decides.
class Marked a
class Marked a => Keyed a k | a -> k
instance Keyed a k => Marked [a]
instance Keyed a k => Keyed [a] k

{-# LANGUAGE DeriveTraversable, StandaloneDeriving #-}
-- A derived instance gets the least context that its fields need.
module Deriving where

data Tagged tag a = Tagged a deriving (Eq, Ord)

-- expect w|m|top sameTagged :: Eq b => Tagged a b -> Bool
sameTagged t@(Tagged _) = t == t

data Tree a b = Leaf a | Branch (Forest b a) deriving Show
data Forest a b = Forest [Tree b a] b deriving Show

-- expect w|m|top showTree :: Show a => Tree a b -> String
showTree t@(Leaf _) = show t
showTree _ = ""

newtype Wrapped f a = Wrapped (f a) deriving (Eq, Functor, Foldable, Traversable)

-- expect w|m|top mapWrapped :: Functor f => (a -> b) -> f a -> Wrapped f b
mapWrapped f = fmap f . Wrapped

-- expect w|m|top Action reports C0107
data Action = Action (IO ()) deriving Eq

-- expect w|m|top Unordered reports C0107
data Unordered = Unordered deriving Ord

-- expect w|m|top Predicate reports C0106
newtype Predicate a = Predicate (a -> Bool) deriving Functor

data Pair a = Pair a a
deriving instance Eq a => Eq (Pair a)

-- expect w|m|top samePair :: Bool
samePair = Pair 'a' 'b' == Pair 'a' 'b'

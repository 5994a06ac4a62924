{-# LANGUAGE RoleAnnotations, GADTs, RankNTypes, FlexibleContexts #-}
-- What `coerce` may convert.
module Coercions where

import Data.Coerce
import Data.Functor.Identity (Identity)
import Data.IORef
import qualified Data.Map as Map
import Control.Monad.ST

newtype Metres = Metres Int deriving Show
data Mark unit = Mark Int deriving Show
data Tree a = Leaf | Fork (Forest a) a deriving Show
newtype Forest a = Forest [Tree a] deriving Show
newtype Stream a = Stream (a, Stream a)
newtype Holder f = Holder (f Int)
newtype Stack a = Stack [a]
newtype Chooser a = Chooser (forall r. (a -> r) -> r)

-- expect auto|w|top trees = Fork (Forest [Leaf]) (Metres 2)
trees :: Tree Metres
trees = coerce (Fork (Forest [Leaf]) (2 :: Int))

-- expect auto|w|top remarked = Mark 1
remarked = coerce (Mark 1 :: Mark Bool) :: Mark Char

-- expect auto|w|top inferred :: Coercible a b => [a] -> [b]
inferred xs = tail (coerce (tail xs))

-- expect auto|w|top endless accepted
endless :: Stream Int -> Stream Metres
endless = coerce

-- expect auto|w|top higher accepted
higher :: Maybe (Holder []) -> Maybe (Holder Stack)
higher = coerce

-- expect auto quantified accepted
quantified :: Chooser Int -> Chooser Metres
quantified = coerce

-- expect auto|w|top inside accepted
inside :: Coercible [a] [b] => b -> a
inside = coerce

-- expect auto|w|top applied accepted
applied :: Coercible f Maybe => f Int -> Maybe Metres
applied = coerce

-- expect auto|w|top cells accepted
cells :: IORef Int -> IO (Map.Map k Int) -> (IORef Metres, IO (Map.Map k Metres))
cells a b = (coerce a, coerce b)

-- expect auto|w|top keys rejected
keys :: Map.Map Int v -> Map.Map Metres v
keys = coerce

-- expect auto|w|top threads rejected
threads :: ST s a -> ST t a
threads = coerce

-- expect auto|w|top hidden mentions not in scope
hidden :: Int -> Identity Int
hidden = coerce

-- expect auto|w|top unknown rejected
unknown :: m Int -> m Metres
unknown = coerce

newtype Ping = Ping (Pong, Pong)
newtype Pong = Pong (Ping, Ping)

-- expect auto|w|top circles rejected
circles :: Ping -> Pong
circles = coerce

type role Ordered nominal
newtype Ordered a = Ordered [a]
data Outer a = Outer (Ordered a)

-- expect auto|w|top inherited rejected
inherited :: Outer Int -> Outer Metres
inherited = coerce

-- expect auto|w|top Shown reports K0070
type role Shown representational
data Shown a where Shown :: Show a => a -> Shown a

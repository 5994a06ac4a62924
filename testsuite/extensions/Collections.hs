{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts, UndecidableInstances #-}
-- Classes with several parameters, and the dependencies that make them usable.
module Collections where

import Control.Monad.State
import qualified Data.Set as Set

class Collection c e | c -> e where
  none :: c
  add :: e -> c -> c
  items :: c -> [e]

instance Collection [a] a where
  none = []
  add = (:)
  items = id

instance Ord a => Collection (Set.Set a) a where
  none = Set.empty
  add = Set.insert
  items = Set.toList

class Times a b c | a b -> c where
  times :: a -> b -> c

instance Times Int Int Int where times = (*)
instance Times Int Double Double where times n x = fromIntegral n * x
instance Times a b c => Times a [b] [c] where times x = map (times x)

class Convert a b where
  convert :: a -> b

instance Convert Bool Int where convert = fromEnum
instance Convert Bool String where convert = show

addTwo x y c = add x (add y c)
fresh () = state (\n -> (n, n + 1))

letters = items (addTwo 'b' 'a' (Set.singleton 'b'))
scaled = times (2 :: Int) [[1.5 :: Double], []]
both = (convert True :: Int, convert True :: String)
labels = evalState (mapM (\c -> (,) c <$> fresh ()) "ab") 7

-- expect auto|top|w|m|gadt|hml * accepted
-- expect auto letters = "ab"
-- expect auto scaled = [[3.0],[]]
-- expect auto both = (1,"True")
-- expect auto labels = [('a',7),('b',8)]

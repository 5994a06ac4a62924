-- Reading and showing one functor inside another.
module Tylab.Nested where

import Data.Functor.Classes

readsNested :: (Read1 f, Read1 g) => (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f (g a))
readsNested one many = liftReadsPrec (liftReadsPrec one many) (liftReadList one many)

showsNested
  :: (Show1 f, Show1 g) => (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f (g a) -> ShowS
showsNested one many = liftShowsPrec (liftShowsPrec one many) (liftShowList one many)

readsPaired :: (Read1 f, Read w) => (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f (a, w))
readsPaired one many = liftReadsPrec
  (liftReadsPrec2 one many readsPrec readList) (liftReadList2 one many readsPrec readList)

showsPaired
  :: (Show1 f, Show w) => (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f (a, w) -> ShowS
showsPaired one many = liftShowsPrec
  (liftShowsPrec2 one many showsPrec showList) (liftShowList2 one many showsPrec showList)

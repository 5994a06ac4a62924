{-# LANGUAGE GADTs, RankNTypes, ScopedTypeVariables, KindSignatures, BangPatterns #-}
{-# LANGUAGE TupleSections, LambdaCase, MultiWayIf, EmptyCase, RecordWildCards, NamedFieldPuns #-}
{-# language FunctionalDependencies, InstanceSigs, ImportQualifiedPost, NumericUnderscores #-}
{-# OPTIONS_GHC -Wall -XStandaloneDeriving -XTypeOperators -XSubtyping -XUnicodeSyntax #-}
module Grand.Tour (Shape (..), Pair ((:&), left), Name, (<+>), module Data.List,) where

import Data.List
import qualified Data.Map as M (Map, (!))
import Data.Set qualified hiding (map)

infixr 5 <+>, `Cons`
default (Int, Double)
foreign import ccall unsafe "sin" sine :: Double -> Double
foreign export ccall sine :: Double -> Double

type Name = [Char]
type f ~> g = forall x. f x -> g x
data Void
data Eq a => Shape a = Dot | Box !a [a] | Maybe a `Cons` !Int deriving (Eq, Show)
data Pair a = a :& a | Pair { left, right :: !a, tag :: forall b. b -> b } deriving Eq
data Some = forall a. Show a => Some a
newtype Wrap (f :: * -> *) = Wrap (f ())
data Term :: * -> * where
  Zero, One :: Term Int
  Same :: forall a. Eq a => !(Term a) -> Term a -> Term Bool
  Boxed :: { unbox :: a } -> Term a
deriving instance Show a => Show (Term a)
entity Animal = Cat | Dog

class (Eq a, Show b) => Convert a b | a -> b where
  convert, (<+>) :: a -> b
  convert x =
    undefined
instance Convert Int ((->) [] (,)) where
  convert :: Int → b
  convert = go
    where go = go
instance Maybe <= [] where coerce = maybe [] pure

widen :: (Nat <= a) => a -> (a :: *)
widen ~(Just !x) all@[_, -1, 'c'] (M.Tip : (y :: Int)) Pair {left = 0.5, right, ..} = ()
x `plus` y | Just z <- x, let w = z, w > y = -x ^ 2
           | otherwise = M.size x `div` 1_000
(f . g) x = f (g x)
(low, high) = ([1 ..], [1, 3 .. 9], [(a, "b\n") | a <- as, a > 0])
sections = [(+ 1), (1 + 2 *), (`div` 2), (- 1), (-), (, 1), (,,)]
records r = Pair {left = 1, ..} {right = 2} :: Pair Int
choose = \case { [] -> \_ y -> y; _ -> case x of {} }
pick n = if | n < 0 -> "less"
            | otherwise -> if n == 0 then "none" else "more"
main = do
  (a, b) <- get {- nested {- comment -} -}
  let c = a; d = b
  let e = 1 in print e
  case c of
    Nothing | d -> return ()
      where d = True

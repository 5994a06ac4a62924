{-# LANGUAGE GHC2024, Arrows, BlockArguments, CApiFFI, DefaultSignatures, DerivingVia #-}
{-# LANGUAGE ImplicitParams, LinearTypes, MagicHash, NegativeLiterals, NPlusKPatterns #-}
{-# LANGUAGE OverloadedLabels, OverloadedRecordDot, PackageImports, ParallelListComp #-}
{-# LANGUAGE PatternSynonyms, QualifiedDo, QuasiQuotes, RecursiveDo, StaticPointers, StrictData #-}
{-# LANGUAGE TemplateHaskell, TransformListComp, TypeAbstractions, TypeData #-}
{-# LANGUAGE TypeFamilyDependencies, UnboxedTuples, ViewPatterns #-}
module Tour (pattern P, type (+), T (.., P), C (type F, f)) where

import {-# SOURCE #-} safe qualified "base" A.B as C (pattern (:>), type (~))

type T :: forall k -> k -> Type
data T @j (a :: k) = A !a ~Int deriving stock (Eq) deriving (Ord) via (U a)
type role T nominal _
type data Colour = Red | Blue
data (a :: k) :+: b
deriving newtype instance Eq N
deriving via U a instance {-# OVERLAPS #-} Ord (T a)

type family F a :: Type where
  forall a. F [a] = a
  F _ = ()
type family G a = (r :: Type) | r -> a
type instance G Int = '[ 'Z, 1, "a"]
data family D a
data instance Eq a => D [a] = D1 | D2 deriving Show
newtype instance D () :: Type where D3 :: Int -> D ()

class (forall a. Eq (f a), f ~ g) => C f g where
  type F f :: Type
  type F f = Int
  type I f = r | r -> f
  data E f
  default f :: f a
instance {-# OVERLAPPING #-} C [] [] where
  type F [] = Bool
  newtype E [] = E Int

a :: forall {k} (b :: k). (?x :: Int) => P @k b -> '(b, x ': xs) -> [b, _] -> b %1 -> $(t)
u :: (# a, b #) -> (# a | b #) -> (# #) -> (#,#) a b

pattern P, Q :: Int
pattern P = 0
pattern x :> y <- (view -> (x, y)) where x :> y = z
pattern R {m, n} <- [m, n] where R m n = z
{-# COMPLETE P, (:>) :: T #-}

b (C @t x) (n + 1) -1 (# p, 1# #) (# | q #) = f @Int -1 -2.5## 'c'# "s"# (# , 1 #) (# x | #)
c = when x do y
d = \cases { 0 _ -> 1; _ n | n -> 2 }
e = mdo { x <- y; rec { y <- z; let {z = x} }; y }
f = [(x, y) | x <- xs | y <- ys, y]
g = let ?x = 1 in ?x + r.a.b + map (.a.b) xs
foreign import capi interruptible "f" h :: Int

i = ($x, $$(y), [| "|]" [| z |] |], [q|raw " text|], 'i, ''T, #label, static j)
k = (proc x -> do { y <- f -< x; (| g (h -< y) |) }, M.do { a; b }, [x | x <- xs, then f by x])
$(declarations)
derive ''T
[quoter|more|]

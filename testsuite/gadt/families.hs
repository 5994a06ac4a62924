{-# LANGUAGE GADTs, DataKinds, KindSignatures, TypeFamilies, RankNTypes, TypeOperators, ScopedTypeVariables, ConstraintKinds, TypeApplications #-}
-- Promoted indices, families in indices, and equalities in contexts.
module Families where

import Data.Kind
import Data.Type.Equality

data Peano = None | More Peano

data Row (n :: Peano) a where
  End :: Row 'None a
  Cell :: a -> Row n a -> Row ('More n) a

-- Algorithm P needs no signature over promoted indices.
-- expect gadt|auto cells :: Row n a -> [a]
-- expect outsidein cells reports T0201
cells End = []
cells (Cell x rest) = x : cells rest

-- expect gadt|auto paired :: Row n a -> Row n b -> Row n (a, b)
-- expect outsidein paired reports T0201
paired End End = End
paired (Cell x xs) (Cell y ys) = Cell (x, y) (paired xs ys)

-- expect gadt|auto rest :: Row ('More n) a -> Row n a
-- expect outsidein rest reports T0280
rest (Cell _ others) = others

data Record (fields :: [Type]) where
  Nil :: Record '[]
  (:&) :: a -> Record fields -> Record (a ': fields)

data Field (fields :: [Type]) a where
  Here :: Field (a ': fields) a
  There :: Field fields a -> Field (b ': fields) a

-- expect gadt:extended=true|auto field :: Field fields a -> Record fields -> a
-- expect outsidein field reports T0201
-- expect gadt field reports T0205
field Here (x :& _) = x
field (There at) (_ :& others) = field at others

type family Plus (m :: Peano) (n :: Peano) :: Peano where
  Plus 'None n = n
  Plus ('More m) n = 'More (Plus m n)

-- expect gadt|outsidein|auto joined accepted
joined :: Row m a -> Row n a -> Row (Plus m n) a
joined End ys = ys
joined (Cell x xs) ys = Cell x (joined xs ys)

-- expect gadt|outsidein|auto lossy rejected
-- expect gadt:extended=true lossy rejected
lossy :: Row m a -> Row n a -> Row (Plus m n) a
lossy End ys = ys
lossy (Cell _ xs) ys = lossy xs ys

-- The equation that the argument is given is known only when the families are reduced.
-- expect gadt|outsidein|auto shifted accepted
shifted :: Row m a -> Row n a -> Plus m ('More n) :~: 'More (Plus m n)
shifted End _ = Refl
shifted (Cell _ xs) ys = gcastWith (shifted xs ys) Refl

data Holds c = c => Holds

-- A later argument says that the constructor's context is an equation.
-- expect gadt|outsidein|auto converted accepted
converted :: Maybe (Holds (a ~ Int)) -> a -> Maybe Int
converted proof x = fmap (\Holds -> x) proof

-- expect gadt|outsidein|auto unproved rejected
-- expect gadt:extended=true unproved rejected
unproved :: Maybe (Holds (a ~ Bool)) -> a -> Maybe Int
unproved proof x = fmap (\Holds -> x) proof

data Rope (n :: Peano) a where
  Strand :: Row n a -> Rope n a
  Splice :: Rope m a -> Rope n a -> Rope (Plus m n) a
  Knot :: a -> Rope m a -> Rope n a -> Rope ('More (Plus m n)) a

-- A constructor's own index may have a family.
-- expect gadt|outsidein|auto straightened accepted
straightened :: Rope n a -> Row n a
straightened (Strand row) = row
straightened (Splice left right) = joined (straightened left) (straightened right)
straightened (Knot x left right) = Cell x (joined (straightened left) (straightened right))

-- expect gadt|outsidein|auto halved rejected
-- expect gadt:extended=true halved rejected
halved :: Rope n a -> Row n a
halved (Splice left _) = straightened left

-- Without a signature, a family in an index is beyond Algorithm P. The extended mode may be lucky.
-- expect gadt grown unsupported
-- expect auto grown :: Rope n Char -> Row ('More n) Char
-- expect outsidein grown reports T0201
grown (Strand row) = Cell 'x' row
grown (Splice left right) = case grown left of Cell x xs -> Cell x (joined xs (straightened right))

-- expect gadt|auto regrown accepted
regrown :: Rope n Char -> Row ('More n) Char
regrown (Strand row) = Cell 'x' row
regrown (Splice left right) = case regrown left of Cell x xs -> Cell x (joined xs (straightened right))

-- A mistake that has nothing to do with families is still one.
-- expect gadt|auto muddled rejected
-- expect gadt:extended=true|outsidein muddled rejected
muddled End = 'x'
muddled (Cell _ _) = True

data Value a = (a ~ Int) => Number Int | (a ~ Bool) => Truth Bool

-- expect gadt|auto value :: Value a -> a
-- expect outsidein value reports T0280
value (Number n) = n
value (Truth b) = b

-- expect gadt|outsidein|auto values accepted
values :: [Value a] -> [a]
values = map (\it -> case it of { Number n -> n; Truth b -> b })

data Hidden = forall a. Show a => Hidden [a]

-- expect gadt|outsidein|auto named accepted
named :: Hidden -> String
named (Hidden @a items) = show (take 1 items :: [a])

-- expect auto results = ("abc",'x',[1])
results = (cells (straightened (Knot 'a' (Strand (Cell 'b' End)) (Strand (Cell 'c' End)))), field (There Here) (() :& ('x' :& Nil)), values [Number 1])

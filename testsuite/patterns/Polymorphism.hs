{-# LANGUAGE RankNTypes, NamedFieldPuns #-}
-- Sections and pattern bindings keep what is polymorphic.
module Polymorphism where

twice :: (Int, Double) -> (forall a. Num a => a -> a) -> (Int, Double)
twice (i, d) f = (f i, f d)

with :: (forall a. [a] -> [a]) -> (forall a. [a] -> a) -> (Char, Bool)
with f g = (g (f "ab"), g (f [True, False]))

right = map (`twice` (negate . abs)) [(1, 2)]
left = ((reverse . drop 0) `with`) head

data Tools a = Tools {describe :: forall b. Show b => b -> a, spare :: a}

both tools = (describe 'x', describe (), other)
  where (Tools {describe}, other) = (tools, spare tools)

described = both (Tools (length . show) 0)

-- expect auto right = [(-1,-2.0)]
-- expect auto left = ('b',False)
-- expect auto both :: Tools a -> (a, a, a)
-- expect auto described = (3,2,0)

{-# LANGUAGE RankNTypes, ImpredicativeTypes #-}
-- Type variables that stand for polymorphic types.
-- Try `tylab explain --engine hml examples/Impredicative.hs pickIdentity`.
module Impredicative where

pick :: a -> a -> a
pick x _ = x

both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

-- No System F type of this is better than all others. The flexible type is.
pickIdentity = pick id

results = map both [pickIdentity id, \x -> x]

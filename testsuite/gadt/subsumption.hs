{-# LANGUAGE GADTs, RankNTypes #-}
-- Haskell 2010 subsumes deeply, and is predicative.
module Subsumption where

late :: Int -> forall a. Show a => a -> String
late n x = replicate n ' ' ++ show x

-- expect gadt|outsidein|auto early accepted
early :: Show a => Int -> a -> String
early = late

-- expect gadt|outsidein|auto again accepted
again :: Int -> forall a. Show a => a -> String
again = early . succ

-- expect gadt|outsidein|auto indented :: [Bool -> String]
indented = map late [1, 2] `asTypeOf` [show :: Bool -> String]

onInt :: (Int -> Int) -> Int
onInt f = f 1

-- expect gadt|outsidein|auto onAny accepted
onAny :: (forall a. a -> a) -> Int
onAny = onInt

-- expect gadt|outsidein|auto backwards rejected
backwards :: (Int -> Int) -> Int
backwards = onAny

-- expect gadt|outsidein|auto tooLittle rejected
tooLittle :: Int -> forall a. a -> String
tooLittle = early

-- expect outsidein|auto results = (" 'x'","  ()"," True",1)
results = (early 1 'x', again 1 (), head indented True, onAny id)

data Flag a where
  Flag :: Flag Bool

data Keeper = Keeper (forall a. a -> a)

-- Without the pragma, only `auto` instantiates impredicatively.
-- expect outsidein|gadt wrapped rejected
-- expect auto wrapped accepted
wrapped :: Flag a -> [Keeper]
wrapped Flag = map Keeper [id]

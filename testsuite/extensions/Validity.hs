{-# LANGUAGE EmptyDataDeriving, FlexibleContexts, FlexibleInstances, FunctionalDependencies, GADTs #-}
-- Declarations that parse and are in scope, but that the type system refuses.
module Validity where

import Data.Word

-- expect auto|w|m|gadt|hml Two reports K0006
newtype Two = Two Int Int

-- expect auto|w|m|gadt|hml Choice reports K0006
newtype Choice = This Int | That Int

-- expect auto|w|m|gadt|hml Eager reports K0006
newtype Eager = Eager !Int

-- expect auto|w|m|gadt|hml Sorted reports K0006
data Ord a => Sorted a where
  Sorted :: [a] -> Sorted a

-- expect auto|w|m|gadt|hml Void kind *
data Void deriving Eq

newtype Handle = Handle Word32

-- expect auto|w|m|gadt|hml close accepted
foreign import ccall "close" close :: Handle -> IO ()

-- expect auto|w|m|gadt|hml puts reports K0009
foreign import ccall "puts" puts :: String -> IO Int

-- expect auto|w|m|gadt|hml callback accepted
foreign import ccall "wrapper" callback :: (Int -> IO ()) -> IO Handle

-- An inferred type may not be ambiguous, unless a dependency decides the hidden variable.
-- expect auto|w|m|gadt|hml hidden reports C0003
hidden x = return x == return x

class Element c e | c -> e where
  first :: c -> e

-- expect auto|w|m|gadt|hml decided accepted
decided c = show (first c)

class Size a where
  size :: a -> Int

instance Size [a] where size = length
instance Size [Bool] where size _ = 0

-- The instance would depend on what `a` is.
-- expect auto|w|m|gadt|hml unsure reports C0004
unsure :: [a] -> Int
unsure = size

-- expect auto|w|m|gadt|hml given accepted
given :: Size [a] => [a] -> Int
given = size

-- expect auto|w|m|gadt|hml apart accepted
apart :: [Maybe a] -> Int
apart = size

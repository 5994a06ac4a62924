{-# LANGUAGE StandaloneDeriving, GADTs, DeriveFunctor #-}
-- Derived methods that could not be typed are an error of the program, not a failed certificate.
-- expect w * rejected
-- expect w * reports C0106
-- expect w * mentions hides the type of a field
module Underivable where

data Some = forall b. Eq b => Some b

deriving instance Eq Some

data Index a where
  Number :: Index Int
  Truth :: Index Bool

deriving instance Enum (Index a)
deriving instance Read (Index a)
deriving instance Functor Index

data Sorted a = Ord a => Sorted a

deriving instance Functor Sorted

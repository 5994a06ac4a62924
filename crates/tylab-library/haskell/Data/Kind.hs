{-# LANGUAGE PolyKinds #-}
-- The kinds of ordinary types and of constraints.
module Data.Kind (Type, Constraint, FUN) where

data Type
data Constraint

-- There are no linear functions, so the multiplicity makes no difference.
type FUN multiplicity = (->)

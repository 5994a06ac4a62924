-- The kinds of ordinary types and of constraints.
module Data.Kind (Type, Constraint) where

data Type
data Constraint

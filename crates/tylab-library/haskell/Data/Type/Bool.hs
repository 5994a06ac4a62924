{-# LANGUAGE PolyKinds, DataKinds, TypeFamilies, TypeFamilyDependencies, TypeOperators #-}
-- Logic on promoted truth values.
module Data.Type.Bool (If, Not, type (&&), type (||)) where

infixr 3 &&
infixr 2 ||

type family If (condition :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes _ = yes
  If 'False _ no = no

type family Not (a :: Bool) = (result :: Bool) | result -> a where
  Not 'True = 'False
  Not 'False = 'True

-- The equations agree where they overlap, so either argument may decide.
type family (a :: Bool) && (b :: Bool) :: Bool where
  'True && b = b
  a && 'True = a
  'False && _ = 'False
  _ && 'False = 'False
  a && a = a

type family (a :: Bool) || (b :: Bool) :: Bool where
  'False || b = b
  a || 'False = a
  'True || _ = 'True
  _ || 'True = 'True
  a || a = a

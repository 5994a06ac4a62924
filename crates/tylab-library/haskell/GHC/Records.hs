{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies, PolyKinds #-}
-- Fields by their names. The solver makes the dictionary for a field that is in scope.
module GHC.Records (HasField (..)) where

class HasField x r a | x r -> a where
  getField :: r -> a

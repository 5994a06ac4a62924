{-# LANGUAGE PatternSynonyms #-}
-- A synonym is exported with the type that it matches.
module Bundles (Size (.., Small, None, Absent)) where

newtype Size = Size Int

pattern Small = Size 1
pattern None = 0
pattern Absent = Nothing

-- expect top Absent reports T0735

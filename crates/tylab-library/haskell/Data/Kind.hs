-- The kind of ordinary types. Kind signatures know the name; this only lets it be imported.
module Data.Kind (Type) where

data Type

{-# LANGUAGE DuplicateRecordFields #-}
module Shapes (Circle (..), Square (Square, area), Secret, secret) where

data Circle = Circle {area :: Double}
data Square = Square {area :: Int}
data Secret = Secret {code :: Int}

secret = Secret 7

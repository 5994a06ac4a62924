{-# LANGUAGE FlexibleInstances #-}
-- `showsPrec` and `showList` are left to the class, and cannot tell this instance from that of all lists.
module Defaults where

-- expect auto|w * rejected
-- expect auto|w * reports C0004
instance Show [Bool] where
  show = map (\b -> if b then '1' else '0')

{-# LANGUAGE StandaloneDeriving, DefaultSignatures, FlexibleContexts, UndecidableInstances #-}
-- Instances that cannot be declared.
module Declared where

import Data.Ord (Down)
import Data.Typeable

newtype Layers f g a = Layers (f (g a)) deriving (Eq, Show)

-- expect auto|w|top layers = "Layers [Just 'x']"
layers = show (Layers [Just 'x'])

-- expect auto|w|top * reports C0170
instance Typeable Layers

class Same a where
  -- expect auto|w|top same reports C0172
  same :: a -> a
  default same :: Int -> a
  same = undefined

class Loud a where
  loud :: a -> String
  default loud :: Show a => a -> String
  loud = show

-- expect auto|w|top * reports C0172
instance Loud (a -> b)

-- expect auto|w|top * reports C0101
instance Show b => Loud (Maybe a)

-- expect auto|w|top * reports C0106
deriving instance Enum (Down a)

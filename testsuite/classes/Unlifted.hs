{-# LANGUAGE MagicHash #-}
-- Comparing and showing need no instance for an unlifted field. Reading does.
module Unlifted where

import GHC.Exts

data Cell = Cell Int# Bool deriving (Eq, Ord, Show)

-- expect auto same :: Cell -> Bool
same cell = cell <= Cell 1# True

-- expect auto Parsed rejected
data Parsed = Parsed Int# deriving Read

{-# LANGUAGE TypeFamilies #-}
-- Without an export list, the family of a data instance is exported with it.
module Exported.More where

import Exported.Stores (Table)

-- expect auto * accepted
data instance Table Char = Letters String

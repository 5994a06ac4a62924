{-# LANGUAGE TypeFamilies #-}
module Disagreeing.Small where

import Disagreeing.Family

-- expect auto * accepted
type instance Size [a] = Int

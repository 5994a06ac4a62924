{-# LANGUAGE TypeFamilies #-}
module Disagreeing.Large where

import Disagreeing.Family

-- expect auto * accepted
type instance Size [a] = Integer

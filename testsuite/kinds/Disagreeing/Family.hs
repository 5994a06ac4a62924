{-# LANGUAGE TypeFamilies #-}
module Disagreeing.Family where

-- expect auto * accepted
type family Size a

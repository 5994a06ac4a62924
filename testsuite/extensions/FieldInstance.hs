{-# LANGUAGE DataKinds, FlexibleInstances, MultiParamTypeClasses #-}
-- An instance cannot stand in for a real field.
-- expect top * reports C0170
module FieldInstance where

import GHC.Records

data Hamlet = Hamlet {well :: Bool}

instance HasField "well" Hamlet Bool where
  getField _ = True

{-# LANGUAGE TypeFamilies, DataKinds #-}
-- Families, their defaults and polymorphic kinds are known across modules.
module Importing where

import Exported.More (Table (Letters))
import Exported.Stores (Cursor (..), Mode (..), Sized (Size), Table (..), Tag (..))
import qualified Exported.Stores as S (Store (..))

instance S.Store (Maybe a) where
  data Cursor (Maybe a) = Inside | Outside
  start = maybe Outside (const Inside)
  key Inside = 1
  key Outside = 0

instance S.Store Bool where
  type Key Bool = Char
  data Cursor Bool = Flag Bool
  start = Flag
  key (Flag on) = if on then 'y' else 'n'

instance Sized Bool where
  type Size Bool = Int

-- expect auto keys = (0,1,'y')
keys = (S.key (At 0 :: Cursor String), S.key (S.start (Just ())), S.key (S.start True))

-- expect auto tables = (3,"ab")
tables = (bits (Bits 2) {bits = 3}, case Letters "ab" of Letters text -> text)

-- expect auto tags accepted
tags = (Tag :: Tag 'Reading, Tag :: Tag Maybe, 1 :: Size Bool)

-- expect auto mixed rejected
mixed (Letters _) = ()
mixed (Bits _) = ()

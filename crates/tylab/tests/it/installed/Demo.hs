{-# LANGUAGE GADTs, PatternSynonyms, TypeFamilies #-}
-- Uses each declaration of `Local.hs`, which it knows only by its interface.
module Demo where

import Data.Coerce (coerce)
import Local hiding (Owner (..))

data Switch = Switch deriving (Show)

instance Container Switch where first _ = True
instance Describe Switch

age pet = years pet
renamed pet = pet {name = 'x'}
swapped (Pair a b) = Pair b a

evaluated :: Term Int -> Int
evaluated (Number n) = n

element = not (first Switch)
unpacked (PackedInt n) = n
described = describe Switch
chosen = describe "text"

unwrapped :: [Age] -> [Int]
unwrapped = coerce

hidden = reveal secret
grouped = hidden +> 2 +> []

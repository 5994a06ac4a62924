{-# LANGUAGE PatternSynonyms #-}
-- Synonyms that are bundled with a type travel with it.
module Main where

import Again (Stack (..))
import qualified Stack as S (Stack (Empty), pattern Single)

depth Empty = 0
depth (Push _ below) = 1 + length below

used = (depth S.Empty, (S.Single 'a') {rest = "b"}, top (Stack "x"))

-- expect top|w used = (0,Stack "ab",'x')

{-# LANGUAGE OverloadedRecordDot #-}
-- An import brings the fields of the types that it names, and only those can follow a dot.
module Main where

import Shapes (Square (..), secret)
import qualified Shapes as S (Circle (..))

areas = (area (Square 4), S.area (S.Circle 0.5), (Square 4) {area = 5}.area, (S.Circle 2).area)
hidden = secret.code

-- expect top|w areas = (4,0.5,5,2.0)
-- expect top|w hidden rejected

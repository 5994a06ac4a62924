{-# LANGUAGE OverloadedLists #-}
-- `GHC.Exts` need not be imported.
module OverloadedLists where

import qualified Data.Map as Map
import qualified Data.Set as Set

-- expect auto|w|m|top|gadt|hml letters = fromList "abc"
letters :: Set.Set Char
letters = Set.union ['c', 'a'] ['a' .. 'b']

-- expect auto|w|m|top|gadt|hml table = fromList [('a',"x"),('b',"")]
table :: Map.Map Char String
table = [('b', []), ('a', ['x'])]

size :: Set.Set a -> Int
size = Set.size

-- expect auto|w|m|top|gadt|hml only = (Just 'c',Nothing)
only = (the ['c', 'c'], the [])
  where the :: Set.Set Char -> Maybe Char
        the [x] = Just x
        the _ = Nothing

-- expect auto|w|m|top|gadt|hml noList rejected
noList :: Maybe Char
noList = ['a']

{-# LANGUAGE OverloadedStrings #-}
-- A string literal that nothing decides is a `String`.
module StringDefaults where

-- expect auto|w|top title :: String
title = "untitled"

-- expect auto|w|top shown = "\"a\""
shown = show "a"

class Loud a where
  shout :: a -> Bool

-- expect auto|w|top ownClass rejected
ownClass = shout "a"

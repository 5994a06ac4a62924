-- `tylab check` finds the mistake here, and `tylab fix` mends it.
module Mistake where

greeting :: String -> String
greeting name = "Hello, " : name

-- A `main` that cannot be an action is an ordinary binding.
module Main where

-- expect auto|w|top main :: Integer
main = 6 * 7

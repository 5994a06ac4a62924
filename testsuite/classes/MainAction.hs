-- `main` is an `IO` action, and that decides the monad of all that it shares one with.
module Main where

-- expect auto|w|m|top greet :: IO ()
greet = return ()

-- expect auto|w|m|top main :: IO ()
main = greet >> greet

{-# LANGUAGE OverloadedStrings #-}
-- Where base has an equality constraint, the library has a class with the dependency `-> a`.
module Improvement where

import Text.Printf

-- expect w|m|top greet :: IO ()
greet = putStr "" >> printf ("a" :: String) >> printf ("b" :: String)

-- expect w|m|top joined :: [Char]
joined = "a" ++ "b"

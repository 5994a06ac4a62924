module Repairs where

padLeft :: Int -> String -> String
padLeft n text = replicate n ' ' ++ text

padWith :: Char -> String -> String
padWith c text = c : text

width :: Int
width = 3

-- A sibling that mends the program goes before the rule that its name stands in.
-- expect top sibling blames padLeft
-- expect top sibling mentions padWith '.' "x"
sibling = padLeft '.' "x"

-- expect top rule mentions True is no width
rule = padLeft True "x"

-- expect top swapped mentions "x" belongs after width
-- expect top swapped mentions padLeft width "x"
swapped = padLeft "x" width

-- expect top wrapped mentions only text can be printed
-- expect top wrapped mentions putStr (show width)
wrapped = putStr width

-- expect top nested mentions use concatMap
nested :: [Int] -> String
nested ns = unwords (map show ns) ++ id (map show ns)

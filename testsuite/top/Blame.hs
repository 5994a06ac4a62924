-- One mistake for each heuristic, and the place that it blames.
module Blame where

import Data.Char (ord)

-- expect top|top:solver=typegraph|top:chunks=false|top:heuristics=share+trust outvoted blames LT
outvoted :: Int -> String
outvoted n = case n of
  0 -> LT
  1 -> "one"
  _ -> "some"

-- expect top sibling blames ++
-- expect top sibling mentions name : names
sibling :: String -> [String] -> [String]
sibling name names = name ++ names

-- expect top ungrouped blames length
-- expect top ungrouped mentions show (length xs)
ungrouped :: [a] -> String
ungrouped xs = show length xs

-- expect top composed mentions (reverse . tail . init) xs
composed :: String -> String
composed xs = reverse . tail . init xs

-- expect top bareOperator mentions foldr (++) [] xss
bareOperator :: [String] -> String
bareOperator xss = foldr ++ [] xss

-- expect top quoted blames "q"
-- expect top quoted mentions 'q'
quoted = ord "q"

-- expect top paired mentions replicate 3 'x'
paired :: String
paired = replicate ('x', 3)

-- expect top short blames zipWith
-- expect top short mentions second argument
short :: [Char] -> [(Int, Char)]
short cs = zipWith (,) cs

-- expect top long blames 'c'
long :: [Bool]
long = map not [True] 'c'

-- expect top turned mentions (ord c, c)
turned :: Char -> (Int, Char)
turned c = (c, ord c)

-- expect top swapped blames take
-- expect top swapped mentions take n text
swapped :: Int -> String -> String
swapped n text = take text n

-- expect top wrapped blames tail xs
wrapped :: [Int] -> [Int]
wrapped xs = 0 : [tail xs]

-- expect top commaPattern blames (x, xs)
-- expect top commaPattern mentions (x : xs)
commaPattern :: [Int] -> Int
commaPattern [] = 0
commaPattern (x, xs) = x + commaPattern xs

-- A class predicate lies on the error path like any other constraint.
-- expect top counted blames 0
-- expect top counted mentions a number cannot be a `Bool`
counted flag = if flag then not flag else if True then flag else 0

-- A signature that every clause contradicts.
-- expect top spelled blames Int
spelled :: Bool -> Int
spelled True = "yes"
spelled False = "no"

-- expect top tooGeneral mentions change the signature to a -> a -> [a]
tooGeneral :: a -> b -> [a]
tooGeneral x y = [x, y]

-- expect top unpromised blames show
-- expect top unpromised mentions add Show a to the signature
unpromised :: Eq a => a -> String
unpromised x = show x

-- The mistake is in a local definition that is well typed by itself.
-- expect top local blames ++
local :: [Int] -> [Int]
local = go []
  where
    go done [] = done
    go done (x : xs) = go (x ++ done) xs

-- Or in a top-level one that nothing else confirms.
-- expect top backwards accepted
-- expect top distant blames ++
backwards [] = []
backwards (x : xs) = x ++ backwards xs
distant = and (backwards [True, False])

-- expect top:heuristics=all undecided blames if c then 'y' else True
-- expect top undecided blames True
undecided c = if c then 'y' else True

-- expect top|top:solver=typegraph|top:chunks=false|top:heuristics=share+trust|top:heuristics=all * rejected

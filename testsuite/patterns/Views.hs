{-# LANGUAGE ViewPatterns, ScopedTypeVariables, LambdaCase #-}
-- A view applies a function to a value, and matches the result.
module Views where

import Data.List (uncons, stripPrefix)

size (uncons -> Just (_, rest)) = 1 + size rest
size _ = 0 :: Int

-- A function sees the variables to its left, and a failed view falls through.
after prefix (stripPrefix prefix -> Just rest) | not (null rest) = rest
after _ whole = whole

paired (f, f -> y) = y
nested (reverse -> (succ -> x) : _) = x
typed (read -> n :: Int) = n + 1

-- Patterns match from the left, so the second argument is not looked at.
ordered (even -> True) 'x' = "both"
ordered _ _ = "neither"

lazy ~(head -> x, y) = 'k'
lazyUse ~(head -> x, y) = [x, y]

data Entry = Entry {key :: String, lookUp :: String -> Int}
fields Entry {lookUp = f, key = (f -> n)} = n

(length -> top, show -> shown) = ("abc", True)

locally xs = n + m
  where
    twice = (* 2)
    (twice . length -> n) = xs
    (\ys -> let k = length ys in k -> m) = xs

statements = [y | (uncons -> Just (y, _)) <- ["ab", "", "c"]]
monadic = do { (uncons -> Just (y, _)) <- Just ""; Just y }
-- A view that cannot fail needs no `MonadFail`.
total action = do { (fst -> x) <- action; return x }
choice = (\case (odd -> True) -> 'o'; _ -> 'e') 3
guarded n | (abs -> m) <- n, m > 1 = m | otherwise = 0

results = (size "four", after "ab" "abc", after "ab" "ab", paired (not, True), nested "ab", typed "2")
lazily = (ordered 1 undefined, lazy undefined, lazyUse ("a", 'b'), fields (Entry "ab" length))
bindings = (top, shown, locally "ab", statements, monadic, choice, guarded (-3))

notAFunction ('c' -> x) = x
wrongResult (not -> 'c') = ()
wrongArgument :: Int -> Bool
wrongArgument (not -> b) = b

-- expect top|w|m|gadt|hml size :: [a] -> Int
-- expect top|w|m|gadt|hml after :: Eq a => [a] -> [a] -> [a]
-- expect top|w|m|gadt|hml paired :: (a -> b, a) -> b
-- expect top|w|m|gadt|hml total :: Monad m => m (a, b) -> m a
-- expect top|w|m|gadt|hml results = (4,"c","ab",False,'c',3)
-- expect top|w|m|gadt|hml lazily = ("neither",'k',"ab",2)
-- expect top|w|m|gadt|hml bindings = (3,"True",6,"ac",Nothing,'o',3)
-- expect top|w|m|gadt|hml notAFunction rejected
-- expect top|w|m|gadt|hml wrongResult rejected
-- expect top|w|m|gadt|hml wrongArgument rejected

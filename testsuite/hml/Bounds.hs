{-# LANGUAGE RankNTypes, ImpredicativeTypes, ScopedTypeVariables #-}
-- Flexible bounds: how they arise, join, nest and are decided.
module Bounds where

type Picker = forall a. a -> a -> a

pickers :: [Picker]
pickers = [const, \_ y -> y]

tryOut :: Picker -> (Char, Bool)
tryOut pick = (pick 'l' 'r', pick False True)

-- expect hml spare :: forall (a >= forall b (c >= forall d. d -> b). b -> c). Maybe a
-- expect hml:types=plain spare :: Maybe (a -> b -> a)
spare = Just (\x _ -> x)

-- expect hml tried = [('l',False),('r',True),('l',False)]
tried = map tryOut (pickers ++ maybe [] (: []) spare)

-- expect hml atChar = Just 'x'
atChar = fmap (\pick -> pick 'x' ()) spare

-- expect hml joined :: forall (a >= forall b. b -> b -> b). [a]
joined = [const, \_ y -> y]

-- expect hml joinedTried = [('l',False),('r',True)]
joinedTried = map tryOut joined

-- expect hml|hml:types=plain|hml:propagate=true tooSpecific reports T0303
tooSpecific = tryOut (&&)

-- expect hml|hml:types=plain|hml:propagate=true inList reports T0303
inList = map tryOut [const, (&&)]

-- expect hml|hml:types=plain leaks reports T0304
-- expect hml:propagate=true leaks reports T0004
leaks outer = tryOut (\x _ -> const x [x, outer])

-- expect hml|hml:types=plain|hml:propagate=true forwards reports T0301
forwards pick = tryOut pick

-- expect hml|hml:types=plain|hml:propagate=true twoWays reports T0302
twoWays pick = (pick 'l', pick True)

-- expect hml|hml:types=plain|hml:propagate=true cyclic rejected
cyclic box = [box, Just (\_ -> box)]

-- The order of quantifiers is no part of a type.
flipped :: [forall b a. a -> b -> a]
flipped = [const]

-- expect hml eitherOrder = 2
eitherOrder = length (flipped ++ ([const] :: [forall a b. a -> b -> a]))

-- A bound that only one member of a recursive group has.
-- expect hml:types=plain ping :: Bool -> [a]
ping stop = if stop then [] else fst (pong ())
-- expect hml:types=plain pong :: () -> ([a], Maybe b)
pong () = (ping True, Nothing)

-- expect hml countdown :: forall a (b >= forall c. [c]). (Eq a, Num a) => a -> b
countdown n = if n == 0 then [] else countdown (n - 1)

-- expect hml counted = 2
counted = length (countdown 3 ++ pickers)

-- A bound inside a forgotten bound mentions the signature's variable.
-- expect hml forgetting :: t -> Char
forgetting :: t -> Char
forgetting y = const 'c' (Left y, y)

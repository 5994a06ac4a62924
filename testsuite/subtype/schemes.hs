{-# LANGUAGE Subtyping #-}
-- Canonical forms, and what the naive algorithm leaves in their place.

-- expect subtype compose :: (a -> b) -> (c -> a) -> c -> b
compose f g x = f (g x)

-- expect subtype pick :: Bool -> a -> a -> a
-- expect subtype:algorithm=naive pick :: (a <= Bool, b <= d, c <= d) => a -> b -> c -> d
pick test x y = if test then x else y

-- expect subtype keepAndJoin :: (a <= b) => a -> b -> (a, [b])
keepAndJoin x y = (x, [x, y])

-- expect subtype thrice :: (b <= a) => (a -> b) -> a -> b
thrice f x = f (f (f x))

-- A colour stands on every variable of a component without constants.
-- expect subtype agree :: (Eq a, Eq b, a <= b) => a -> b -> (a, [b], Bool)
agree x y = (x, [x, y], x == x)

-- The variable of the comparison is in no type, and nothing can take its place.
-- expect subtype compared :: (Eq a, Eq b, Eq c, a <= c, b <= c) => a -> b -> (a, b, Bool)
compared x y = (x, y, x == y)

-- One of two such variables subsumes the other.
-- expect subtype comparedTwice :: (Eq a, Eq b, Eq c, a <= c, b <= c) => a -> b -> (a, b, Bool, Bool)
comparedTwice x y = (x, y, x == y, y == x)

-- expect subtype|subtype:algorithm=naive comparisons = ((1,2.0,False),(Just 1,[1],True))
comparisons = (compared 1 2.0, compared (Just 1) [1])

-- What is linked to no type is grounded, within its colours.
-- expect subtype|subtype:algorithm=naive nothing :: Bool
-- expect subtype|subtype:algorithm=naive nothing = True
nothing = [] == []

-- expect subtype ignoring :: Constant a (b -> Constant c b)
ignoring _ y _ = y

-- expect subtype second :: Constant a (Bool -> Nat)
second x True = 1
second _ False = 0

-- expect subtype|subtype:algorithm=naive constants = (2,[1,0],[5,6])
constants = (ignoring undefined 2 undefined, map (second ()) [True, False], map (\f -> f 5) [\_ -> 5, plus 1])

-- Each member of a recursive group has its own canonical form.
-- expect subtype evens :: [a] -> [a]
evens [] = []
evens (x : xs) = x : odds xs

-- expect subtype odds :: [a] -> [a]
odds [] = []
odds (_ : xs) = evens xs

-- expect subtype total :: (Nat <= a, a <= Real) => [a] -> a
total [] = 0
total (x : xs) = x + rest xs

-- expect subtype rest :: (Nat <= a, a <= Real) => [a] -> a
rest xs = if isEmpty xs then 0 else total xs
  where isEmpty [] = True
        isEmpty _ = False

-- expect subtype|subtype:algorithm=naive recursion = ([1,3],[2.5],6,3.5)
recursion = (evens [1, 2, 3], odds [1, 2.5], total [1, 2, 3], rest [1, 2.5])

-- expect subtype whole :: Nat
-- expect subtype fraction :: Real
(whole, fraction) = (1, 0.5)

-- A closed local binding is polymorphic, with its bounds.
-- expect subtype|subtype:algorithm=naive local = (2,1.0)
local = let double x = x + x in (double 1, double 0.5)

-- expect subtype|subtype:algorithm=naive infinite reports T0002
infinite x y = ([x, y], [[y], x])

-- expect subtype|subtype:algorithm=naive optional = (Just 3,[11,21,12,22],Nothing)
optional = (do { x <- Just 1; Just (x + 2) }, do { x <- [1, 2]; y <- [10, 20]; Just (x + y) }, do { True <- Just False; Just 1 })

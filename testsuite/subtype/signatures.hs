{-# LANGUAGE Subtyping, ScopedTypeVariables #-}
-- Contexts are standardised, and their variables are rigid.

-- The bound implies Nat <= a, equality and arithmetic.
-- expect subtype|subtype:algorithm=naive next :: (a <= Int) => a -> a
next :: a <= Int => a -> a
next x = if x == 9 then 0 else plus x 1

-- Two lower bounds imply their least upper bound.
widest :: (Nat <= a, Bool <= a) => Real -> a
widest x = x

-- A colour spreads over the component.
alike :: (Eq a, a <= b) => a -> b -> Bool
alike x y = x == y

chain :: (a <= b, b <= c) => [a] -> [c]
chain xs = xs

-- A constructor variable takes the rank of its bounds, and their colours.
widen :: (Maybe <= f) => f Nat -> f Real
widen xs = xs

sameOptions :: (f <= [], Eq a) => f a -> f a -> Bool
sameOptions xs ys = [xs] == [ys]

call :: (f <= (->)) => f Int a -> a
call f = f 3

narrowed :: (Constant <= f) => f Int a -> f Nat a
narrowed f = f

onlyChar :: (Char <= a) => a -> Char
onlyChar c = c

-- expect subtype|subtype:algorithm=naive uses = (0,-1,2.5,True,[1.0],Just 1.0,[2.0],True,-3,'k','x')
uses =
  ( next 9, next (-2), widest 2.5, alike 1 1.0, chain [1] :: [Real], widen (Just 1), widen [2]
  , sameOptions (Just 1) [1], call neg, narrowed (\_ -> 'k') 1, onlyChar 'x' )

-- Neither variable is below the other, so the comparison has to find the one above both.
search :: (Eq c, a <= c, b <= c, a <= d, b <= d) => a -> b -> c -> d -> ([d], Bool)
search x y z w = ([x, y], (\p q -> p == q) x y)

-- expect subtype|subtype:algorithm=naive searched = ([1.0,2.5],False)
searched = search 1 2.5 0 0

-- expect subtype|subtype:algorithm=naive scoped = ([1.0,0.5],[3,4])
scoped = (pair 1, outer 3)
  where
    pair :: forall a. a <= Real => a -> [Real]
    pair x = [same, 0.5] where same = x :: a
    outer n = let inner :: b <= Int => b -> [Int]; inner m = [n, m] in inner 4

-- expect subtype|subtype:algorithm=naive annotatedPattern :: Nat -> Real
annotatedPattern :: Nat -> Real
annotatedPattern (x :: Real) = x

-- expect subtype|subtype:algorithm=naive unbounded rejected
unbounded :: f Nat -> f Int
unbounded x = x

-- expect subtype|subtype:algorithm=naive mayBeTable rejected
mayBeTable :: (f <= (->)) => f Int a -> f Nat a
mayBeTable f = f

-- expect subtype|subtype:algorithm=naive downwards rejected
downwards :: (a <= b) => b -> a
downwards x = x

-- expect subtype|subtype:algorithm=naive notAlwaysANumber rejected
notAlwaysANumber :: (Nat <= a) => a -> a
notAlwaysANumber x = x + 1

-- expect subtype|subtype:algorithm=naive noEquality reports C0002
noEquality :: (a <= b) => a -> b -> Bool
noEquality x y = x == y

-- expect subtype|subtype:algorithm=naive escapes reports T0004
escapes x = let same :: a -> a; same y = if True then x else y in same

-- expect subtype|subtype:algorithm=naive backwards reports T0403
backwards :: (Real <= a, a <= Nat) => a -> a
backwards x = x

-- expect subtype|subtype:algorithm=naive twoComponents reports T0403
twoComponents :: (Nat <= a, a <= Text) => a -> a
twoComponents x = x

-- expect subtype|subtype:algorithm=naive notBare reports C0402
notBare :: ([a] <= [b]) => a -> b
notBare x = undefined

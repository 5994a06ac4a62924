{-# LANGUAGE Subtyping #-}
-- Local functions that mention a parameter.
import Data.IORef

-- expect subtype tagged :: a -> ((a, Nat), (a, [Char]))
tagged x = (with 1, with ['a'])
  where with y = (x, y)

-- Each use has its own least type, though that depends on the parameter's.
-- expect subtype shifted :: (Nat <= a, a <= Real) => a -> (a, Real)
shifted n = let add x = x + n in (add 1, add 0.5)

-- expect subtype throughAnother :: a -> ((a, Nat), (a, ()))
throughAnother n = let m = n; pair x = (m, x) in (pair 1, pair ())

nested k = outer 2 0.5
  where outer a b = (inner a, inner b) where inner c = (a * k, c * k, show c)

recursive step = (count [1, 2], count "abc")
  where
    count [] = 0
    count (_ : rest) = step + count rest

underBounds :: (a <= Real) => a -> (a, Real, (a, Bool))
underBounds n = (n, scale 0.5 + scale 1, with True)
  where
    scale x = x * n
    with y = (n, y)

-- expect subtype|subtype:algorithm=naive uses = ((4,3.5),((6,6,"2"),(6,1.5,"0.5")),(4,6),(2,3.0,(2,True)))
uses = (shifted 3, nested 3, recursive 2, underBounds 2)

-- What shares a parameter's shape is not quantified.
-- expect subtype|subtype:algorithm=naive beside rejected
beside x = (both 1, both ())
  where both y = [x, y]

-- A reference has exactly one type.
store cell = (put 1, put 0.5)
  where put x = writeIORef cell (x + x)

-- expect subtype|subtype:algorithm=naive stored = 2.0
stored = do { cell <- newIORef 0; fst (store cell); readIORef cell }

-- Without parameters of its own, a binding that mentions one has a single type, as in the thesis.
-- expect subtype|subtype:algorithm=naive unparameterised rejected
unparameterised x = let with = \y -> (x, y) in (with 1, with ())

{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.
import Subtyping hiding (Atom)

-- expect subtype exponential :: (Real <= a, a <= Complex) => a -> a
exponential x = fix (\again count term total ->
  cond (add term total == total) total (again (plus count 1) (over (times x term) count) (add term total))) 2 x 1

-- The operations are there for their types.
data Complex = Complex Real Real deriving Eq

instance Real <= Complex where coerce x = Complex x 0

add, times :: (Nat <= a, a <= Complex) => a -> a -> a
add = undefined
times = undefined

over :: (Real <= a, a <= Complex, b <= a) => a -> b -> a
over = undefined

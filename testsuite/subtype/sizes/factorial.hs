{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.

-- expect subtype factorial :: Int -> Int
factorial = fix (\again n -> cond (n == 0) 1 (mult n (again (dec n))))

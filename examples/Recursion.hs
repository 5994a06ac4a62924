-- Polymorphic recursion without a signature, which only Algorithm P infers.
-- Try `tylab explain --engine gadt examples/Recursion.hs depth`.
module Recursion where

data Perfect a = Leaf a | Fork (Perfect (a, a))

depth (Leaf _) = 0 :: Int
depth (Fork pairs) = 1 + depth pairs

{-# LANGUAGE Subtyping #-}
-- Nat <= Int <= Real, and Maybe <= []: coercions are inserted where they are needed.

double x = x + x

mixed = [1, -2, 0.5]

half = double 3 / 4

count = length (Just True)

wrong = div 7 2.5

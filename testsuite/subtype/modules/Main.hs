{-# LANGUAGE Subtyping #-}
-- Edges, entities and bounded schemes cross modules, and so does hiding Atom.
import Units

data Gallons = Gallons Nat deriving Eq

instance Gallons <= Litres where coerce (Gallons n) = Litres (4.5 * n)

-- expect subtype|subtype:algorithm=naive report = (["9 l","3","5"],[Barrel#1,Cistern#1],True)
report = ([Gallons (twice 1), twice 1.5, atMost 5 8], [newBarrel 1, newCistern 1], isBarrel (newBarrel 2))

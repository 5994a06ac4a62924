{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.

-- expect subtype from :: (Nat <= a, a <= Int) => a -> [a]
from = fix (\again start -> start : again (plus start 1))

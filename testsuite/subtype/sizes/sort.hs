{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.

-- expect subtype sort :: (Nat <= a, a <= Int) => [a] -> [a]
sort = fix (\again list -> lchoose [] (\pivot rest ->
  again (filter (\n -> ls n pivot) rest) ++ (pivot : []) ++ again (filter (\n -> ls pivot n) rest)) list)

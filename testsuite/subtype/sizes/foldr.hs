{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.

-- expect subtype foldr :: (a -> b -> b) -> b -> [a] -> b
foldr = fix (\again step end list -> lchoose end (\first rest -> step first (again step end rest)) list)

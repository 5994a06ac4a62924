{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.

-- expect subtype append :: [a] -> [a] -> [a]
append = fix (\again front back -> lchoose back (\first rest -> first : again rest back) front)

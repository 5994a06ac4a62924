{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.

-- expect subtype iterate :: (a -> a) -> a -> [a]
iterate = fix (\again step seed -> seed : again step (step seed))

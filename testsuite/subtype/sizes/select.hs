{-# LANGUAGE Subtyping #-}
-- The manual gives the sizes of its orderings.

-- expect subtype select :: (a -> Bool) -> [a] -> [a]
select = fix (\again test list ->
  lchoose [] (\first rest -> cond (test first) (first : again test rest) (again test rest)) list)

{-# LANGUAGE Subtyping #-}
-- expect subtype * reports C0402
instance [a] <= Text where coerce _ = "a list"

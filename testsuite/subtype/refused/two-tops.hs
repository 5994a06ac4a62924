{-# LANGUAGE Subtyping #-}
-- Atom is in the way of a second top.
-- expect subtype * reports C0403
-- expect subtype * mentions hiding (Atom)
instance Real <= Text where coerce = showNumber

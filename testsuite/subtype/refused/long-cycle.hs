{-# LANGUAGE Subtyping #-}
-- expect subtype * reports C0401
-- expect subtype * mentions `Real` and `Nat`
instance Real <= Nat where coerce _ = 0

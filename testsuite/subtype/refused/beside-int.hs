{-# LANGUAGE Subtyping #-}
-- A number beside `Int` needs arithmetic of its own.
-- expect subtype * reports C0405
-- expect subtype * mentions `Nat` and `Real`
data Size = Size Real

instance Nat <= Size where coerce n = Size n
instance Size <= Real where coerce (Size x) = x

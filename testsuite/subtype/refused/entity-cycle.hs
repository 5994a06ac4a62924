{-# LANGUAGE Subtyping #-}
-- expect subtype * reports C0401
entity Hen = Egg
entity Egg = Hen

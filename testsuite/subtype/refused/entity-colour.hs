{-# LANGUAGE Subtyping #-}
-- expect subtype * reports C0404
-- expect subtype * mentions `Loud`
entity Pet = Dog | Fish

class Loud a where noise :: a -> Text

instance Loud Dog where noise _ = "woof"

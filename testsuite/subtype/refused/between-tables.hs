{-# LANGUAGE Subtyping #-}
-- expect subtype * reports C0405
-- expect subtype * mentions `Cached`
data Cached a b = Cached (a -> b)

instance Table <= Cached where coerce t = Cached t
instance Cached <= (->) where coerce (Cached f) = f

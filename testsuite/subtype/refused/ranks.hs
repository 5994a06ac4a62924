{-# LANGUAGE Subtyping #-}
-- expect subtype * reports C0402
-- expect subtype * mentions `Sink` and `Maybe`
data Sink a = Sink (a -> Bool)

instance Sink <= Maybe where coerce _ = Nothing

-- The rest of the module is typed without that edge.
-- expect subtype fine :: [Real]
fine = [1, 0.5]

{-# LANGUAGE Subtyping #-}
-- expect subtype * reports C0405
data UpToTwo a = None | One a | Two a a deriving Eq

instance Maybe <= UpToTwo where coerce = maybe None One
instance UpToTwo <= [] where
  coerce None = []
  coerce (One x) = [x]
  coerce (Two x y) = [x, y]

{-# LANGUAGE Haskell2010, ScopedTypeVariables #-}
-- What looks as if it needed an extension, and does not.
module Plain2010 where

-- expect auto|w|top larger = "'b'"
larger = describe 'a' 'b' where
  describe :: Ord a => Show a => a -> a -> String
  describe x y = show (max x y)

class Sized t where
  size :: t -> Int
  sizes :: forall a. [a] -> t -> Int
  sizes xs t = length (xs :: [a]) * size t

instance Sized () where
  size _ = 2

-- expect auto|w|top six = 6
six = sizes "abc" ()

p ⇒ q = q || not p

-- expect auto|w|top implied = False
implied = True ⇒ False

{-# LANGUAGE GADTs, RankNTypes #-}
-- What is rejected, and as which kind of error.
module Errors where

data Z
data S n

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

data Rep a where
  RInt :: Rep Int
  RBool :: Rep Bool
  RList :: Rep a -> Rep [a]

data Equal a b where
  Refl :: Equal a a

data Box where
  Box :: a -> (a -> Int) -> Box

data Twin a b where
  Chars :: Twin Char Char
  Bools :: Twin Bool Bool

data Cell a where
  Fixed :: Int -> Cell Int
  Free :: a -> Cell a

-- expect gadt|gadt:extended=true leak reports T0201
leak (Box x _) = x

-- expect gadt|gadt:extended=true mix reports T0201
mix (Box x _) (Box _ f) = f x

-- expect gadt|gadt:extended=true inner reports T0201
inner (RList r) = Just r
inner RInt = Nothing

-- expect gadt|gadt:extended=true never reports T0202
never v = case v of
  Nil -> case v of Cons x _ -> x

-- expect gadt|gadt:extended=true ruledOut reports T0202
ruledOut :: Rep Int -> Int
ruledOut RInt = 1
ruledOut RBool = 2

-- expect gadt|gadt:extended=true swapped reports T0203
swapped RInt = True
swapped RBool = 'x'

-- expect gadt either' reports T0204
-- expect gadt:extended=true either' :: Twin a b -> a
either' Chars = 'x'
either' Bools = True

-- expect gadt|gadt:extended=true grows reports T0205
grows Nil = []
grows (Cons _ xs) = [grows xs]

-- expect gadt|gadt:extended=true lazily reports T0207
lazily :: Equal a b -> a -> b
lazily ~Refl x = x

-- A pattern binding proves nothing to its neighbours.
-- expect gadt|gadt:extended=true beside rejected
beside :: Equal a b -> a -> b
beside proof x = let Refl = proof in x

-- An equation ends with its branch.
-- expect gadt|gadt:extended=true after rejected
after :: Rep a -> a -> Int
after rep x = (case rep of { RInt -> x; _ -> 0 }) + x

-- Patterns are matched from the left.
-- expect gadt|gadt:extended=true early rejected
early :: a -> Rep a -> Int
early True RBool = 1

-- What a branch asks of the scrutinee is no refinement.
-- expect gadt|gadt:extended=true forged rejected
forged cell = case cell of
  Fixed n -> n
  Free _ -> isSet cell

isSet :: Cell Bool -> Bool
isSet (Free b) = b

-- expect gadt|gadt:extended=true unshowable reports C0002
unshowable :: Rep a -> a -> String
unshowable RInt n = show n
unshowable (RList _) xs = show xs

-- expect gadt|gadt:extended=true narrow rejected
narrow :: (forall n. Vec n Int -> Int) -> Int
narrow _ = narrow (\v -> first v)

first :: Vec (S n) a -> a
first (Cons x _) = x

-- Iteration finds polymorphic recursion without a GADT too.
-- expect gadt|gadt:extended=true depth :: Nest a -> Int
data Nest a = Flat a | Deeper (Nest [a])

depth (Flat _) = 0 :: Int
depth (Deeper nest) = 1 + depth nest

-- Dropping an element does not keep the length.
-- expect gadt|gadt:extended=true shrinks rejected
shrinks Nil = Nil
shrinks (Cons x xs) = if x then Cons x (shrinks xs) else shrinks xs

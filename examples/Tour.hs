{-# LANGUAGE GADTs, RankNTypes #-}
-- One binding for each way in which the engines part. Try `tylab compare examples/Tour.hs`.
module Tour where

-- Plain Hindley-Milner: everyone agrees.
twice f = f . f

-- HML leaves open whether the list holds one polymorphic function or one instance of it.
identities = [id]

-- A polymorphic parameter is beyond Hindley-Milner.
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

data Term a where
  Number :: Int -> Term Int
  Pair :: Term a -> Term b -> Term (a, b)

-- Algorithm P finds the type of a function over a GADT without a signature.
eval (Number n) = n
eval (Pair a b) = (eval a, eval b)

-- Nobody accepts this, but they blame different places.
shout words = map (++ '!') words

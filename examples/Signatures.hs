{-# LANGUAGE GADTs #-}
-- Which of these signatures could go? Try `tylab compare --signatures erase` on this file.
module Signatures where

data Term a where
  Number :: Int -> Term Int
  Pair :: Term a -> Term b -> Term (a, b)

-- Only Algorithm P finds a type that each branch may refine.
eval :: Term a -> a
eval (Number n) = n
eval (Pair left right) = (eval left, eval right)

-- Nothing in the body asks for strings.
longer :: String -> String -> Bool
longer one other = length one > length other

-- Without its signature, this falls under the monomorphism restriction.
double :: Num a => a -> a
double = (* 2)

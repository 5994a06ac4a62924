{-# LANGUAGE GADTs #-}
-- The examples that the pages on W and M, hml and gadt work through.
-- Try `tylab explain --engine w examples/Steps.hs twice`.
module Steps where

twice f x = f (f x)

pair = let same x = x in (same 'c', same True)

-- W and M both reject this, at different places.
oops = not (\x -> x)

ids = [id]

nots = not : ids

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool

value t = case t of
  Number n -> n
  Truth b -> b

{-# LANGUAGE PartialTypeSignatures, NamedWildCards, ScopedTypeVariables #-}
-- Inference fills in the wildcards of a signature, and the rest binds as usual.
module Wildcards where

swap :: (a, b) -> _
swap (x, y) = (y, x)

wrap :: _ -> _ _
wrap x = [x]

larger :: _ => a -> a -> _
larger x y = show (max x y)

written :: Ord a => a -> _
written x = x == x

same :: _t -> _t -> _
same x y = not x

-- Without a context, constrained variables are not generalised.
next :: _ -> _
next n = n + 1

count :: [a] -> _
count [] = 0 :: Int
count (_ : xs) = 1 + count xs

scoped :: forall a. a -> _
scoped x = [x :: a]

local x = (twice x, twice 'c')
  where
    twice :: b -> _
    twice y = [y, y]

expression = (fst :: (Int, _) -> _)
inPattern (x :: Maybe _) = fmap not x
results = (swap (1, 'c'), larger 1 2, next 2, count "ab", local True)

-- expect top|w|m|gadt|hml swap :: (a, b) -> (b, a)
-- expect top|w|m|gadt|hml wrap :: a -> [a]
-- expect top|w|m|gadt|hml larger :: (Ord a, Show a) => a -> a -> String
-- expect top|w|m|gadt|hml written :: Ord a => a -> Bool
-- expect top|w|m|gadt|hml same :: Bool -> Bool -> Bool
-- expect top|w|m|gadt|hml next :: Integer -> Integer
-- expect top|w|m|gadt|hml scoped :: a -> [a]
-- expect top|w|m|gadt|hml expression :: (Int, b) -> Int
-- expect top|w|m|gadt|hml inPattern :: Maybe Bool -> Maybe Bool
-- expect top|w|m|gadt|hml results = (('c',1),"2",3,2,([True,True],"cc"))

tooGeneral :: a -> _
tooGeneral x = not x

twins :: a -> b -> _
twins x y = [x, y]

lacking :: Eq a => a -> _
lacking x = x < x

outer x = inner where
  inner :: a -> _
  inner y = [x, y]

wrongShape :: Maybe _
wrongShape = "text"

data Field = Field _

-- expect top|w|m|gadt|hml tooGeneral reports T0003
-- expect top|w|m|gadt|hml twins reports T0003
-- expect top|w|m|gadt|hml lacking reports C0002
-- expect top|w|m|gadt|hml outer reports T0003
-- expect top|w|m|gadt|hml wrongShape reports T0001
-- expect top|w|m|gadt|hml Field reports T0733

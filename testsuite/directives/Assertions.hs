module Assertions where

data Shapeless = Shapeless deriving Show
data Suit = Hearts | Spades deriving (Eq, Show)

within :: (Ord a, Show a) => a -> a -> String
within x y = if x < y then show x else show y

-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false noEq mentions Shapeless has not even equality
noEq = within Shapeless Shapeless

-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false noOrd mentions Suit has no order
noOrd = within Hearts Spades

-- expect top notGiven mentions a has no order
notGiven :: (Eq a, Show a) => a -> String
notGiven x = within x x

-- The assertion `Show a` is folded into the conclusion.
-- expect top noShow blames within
-- expect top noShow reports C0002
noShow :: Ord a => a -> String
noShow x = within x x

-- expect top|top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false fine :: (Ord a, Show a) => a -> String
fine x = within x x

-- expect top:solver=greedy|top:solver=typegraph|top:reverse=true|top:order=top-down,spread=false * rejected

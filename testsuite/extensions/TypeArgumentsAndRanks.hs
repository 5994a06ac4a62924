{-# LANGUAGE TypeApplications, ScopedTypeVariables, RankNTypes, GADTs, ImpredicativeTypes #-}
-- Type arguments for inner quantifiers, and in constructor patterns.
module TypeArgumentsAndRanks where

later :: Int -> forall a. Show a => a -> String
later n x = show n ++ show x

swapped :: Int -> forall b a. a -> b -> (b, a)
swapped _ x y = (y, x)

pushed :: (forall a. Read a => String -> a) -> (Int, Bool)
pushed parse = (parse @Int "1", parse "True")

data Some = forall a. (Read a, Show a) => Some a

element (Just @a x) = [x :: a]
fixed (Left @Int n) = n
reparse (Some @a _) text = show (read @a text)

results = (later 1 @Double 2, swapped 0 @Double @Int 1 2, pushed read, reparse (Some 'c') " 'd' ")
identities = length ((:) @(forall a. a -> a) id [])

clash (Just @Int 'c') = ()
surplus (Just @a @b x) = x

-- expect auto|gadt|hml pushed accepted
-- expect auto|gadt results = ("12.0",(2.0,1),(1,True),"'d'")
-- expect auto|hml identities = 1
-- expect top|w|m|gadt|hml element :: Maybe a -> [a]
-- expect top|w|m|gadt|hml fixed :: Either Int b -> Int
-- expect auto|top|w|m|gadt|hml clash rejected
-- expect auto|top|w|m|gadt|hml surplus rejected
-- expect top|w|m later unsupported
-- expect top|w|m swapped unsupported
-- expect top|w|m pushed unsupported
-- expect top|w|m results unsupported
-- expect top|w|m identities unsupported
-- expect top|w|m|hml reparse unsupported

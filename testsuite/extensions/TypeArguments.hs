{-# LANGUAGE TypeApplications, ScopedTypeVariables #-}
-- A type argument stands for the next variable that a signature names.
module TypeArguments where

data Pair a b = Pair {first :: a, second :: b} deriving Show

class Container f where
  single :: Show a => a -> f a

instance Container [] where
  single x = [x]

flipped :: forall b a. a -> b -> (b, a)
flipped x y = (y, x)

unsigned x = x

function = flipped @Int
method = single @[] @Int
constructor = Pair @_ @Bool
selector = second @Char
tuple = (,) @Int
inside = id @(Either _ Int)
again = (flipped @Int) @Char
annotated = (const :: a -> b -> a) @Char

local x = (keep @Int 1, keep @_ x)
  where
    keep :: a -> a
    keep y = y

scoped :: forall a. (Read a, Show a) => a -> String -> String
scoped _ = show . read @a

results = (read @Int "3", fromIntegral @Int @Double 2, mempty @String, scoped True "False")

-- expect top|w|m|gadt|hml function :: a -> Int -> (Int, a)
-- expect top|w|m|gadt|hml method :: Int -> [Int]
-- expect top|w|m|gadt|hml constructor :: a -> Bool -> Pair a Bool
-- expect top|w|m|gadt|hml selector :: Pair Char b -> b
-- expect top|w|m|gadt|hml tuple :: Int -> b -> (Int, b)
-- expect top|w|m|gadt|hml inside :: Either a Int -> Either a Int
-- expect top|w|m|gadt|hml again :: Char -> Int -> (Int, Char)
-- expect top|w|m|gadt|hml annotated :: Char -> b -> Char
-- expect top|w|m|gadt|hml local :: a -> (Int, a)
-- expect top|w|m|gadt|hml results = (3,2.0,"","False")

inferred = unsigned @Int
inferredLocally = let same y = y in same @Int
parameter f = f @Int
surplus = not @Bool
afterValue = const 'a' @Int
wrongKind = single @Int
wrongType = id @Int 'c'

-- expect top|w|m|gadt|hml inferred reports T0030
-- expect top|w|m|gadt|hml inferredLocally reports T0030
-- expect top|w|m|gadt|hml parameter reports T0030
-- expect top|w|m|gadt|hml surplus reports T0030
-- expect top|w|m|gadt|hml afterValue reports T0030
-- expect top|w|m|gadt|hml wrongKind reports T0006
-- expect top|w|m|gadt|hml wrongType reports T0001

-- Dictionaries, whether or not they can be resolved before the program runs.
{-# LANGUAGE ExistentialQuantification #-}
module Classes where

class Named a where
  name :: a -> String
  greeting :: a -> String
  greeting x = "hello, " ++ name x

instance Named Bool where
  name _ = "bool"

instance Named a => Named [a] where
  name xs = "list of " ++ name (head xs)
  greeting = name

-- expect auto|w defaults = ["hello, bool","list of list of bool"]
defaults = [greeting True, greeting [[] :: [Bool]]]

nested :: Show a => Int -> a -> String
nested 0 x = show x
nested n x = nested (n - 1) [x]

-- expect auto polymorphicRecursion = 41
polymorphicRecursion = length (nested 20 (1 :: Int))

-- expect auto twoTypes = (6,5.0)
twoTypes = (double (3 :: Int), double 2.5)
  where
    double x = x + x

data Shown = forall a. Show a => Shown a

-- expect w stored unsupported
-- expect auto stored = ["1","\"two\""]
stored = [show x | Shown x <- [Shown 1, Shown "two"]]

data Suit = Clubs | Diamonds | Hearts | Spades | Joker
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data Card = Card {rank :: Int, suit :: Suit} | Int :/ Int
  deriving (Eq, Ord, Show, Read)

-- expect auto derived = ([Hearts,Spades,Joker],GT,Just (Card {rank = -1, suit = Clubs}),1 :/ 2)
derived = ([Hearts ..], compare (1 :/ 2) (Card 9 maxBound), Just (Card (-1) minBound), read "1 :/ 2" :: Card)

{-# LANGUAGE DeriveTraversable #-}
-- What derived methods compute. The values are GHC's.
module DerivedValues where

import Data.Ix

data Suit = Clubs | Hearts | Spades deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Cell = Cell Suit Bool Int deriving (Eq, Ord, Show, Read, Ix)

data Flags = Flags Bool Suit deriving (Show, Bounded)

newtype Age = Age {years :: Int} deriving (Eq, Ord, Show, Read)

infixr 5 :+:

data Sum a = a :+: Sum a | Int `Times` a | (:-) a a | Record {(%%) :: a, plain :: Int} | End
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data Rose a = Rose (a, Int, [a]) [Rose a] deriving (Show, Functor, Foldable, Traversable)

newtype Continued a = Continued ((a -> Int) -> Int) deriving Functor

sums :: [Sum Int]
sums = [(-1) :+: (2 :+: End), (-3) `Times` 4, (:-) 5 (-6), Record (-7) 8]

rose :: Rose Int
rose = Rose (1, 0, [2, 3]) [Rose (4, 0, []) []]

-- expect w shown = ([-1 :+: (2 :+: End),(-3) `Times` 4,(:-) 5 (-6),Record {(%%) = -7, plain = 8}],Just (Age {years = -1}))
shown = (sums, Just (Age (-1)))
-- expect w nested = [Just (-1 :+: (2 :+: End)),Just ((-3) `Times` 4),Just ((:-) 5 (-6)),Just (Record {(%%) = -7, plain = 8})]
nested = map Just sums
-- expect w readBack = True
readBack = read (show (sums, map Just sums)) == (sums, map Just sums)
-- expect w readLoosely = (Just (Age {years = 3}),Hearts)
readLoosely = (read " ( Just Age { years = 3 } ) " :: Maybe Age, read "((Hearts))" :: Suit)
-- expect w notRead = ([],[])
notRead = (reads "Just Cell Clubs True 1" :: [(Maybe Cell, String)], reads "Club" :: [(Suit, String)])
-- expect w ordered = ([LT,LT,LT,LT],True,True,Spades)
ordered = (zipWith compare sums (tail sums ++ [End]), End > head sums, Cell Clubs True 1 < Cell Clubs True 2, max Clubs Spades)
-- expect w enumerated = ([Clubs,Hearts,Spades],[Spades,Hearts,Clubs],Hearts,Spades,1)
enumerated = ([Clubs ..], [Spades, Hearts ..], succ Clubs, toEnum 2 :: Suit, fromEnum Hearts)
-- expect w bounds = (Flags False Clubs,Flags True Spades)
bounds = (minBound :: Flags, maxBound :: Flags)
-- expect w indexed = ([Cell Clubs True 0,Cell Clubs True 1,Cell Hearts True 0,Cell Hearts True 1],3,False,1)
indexed = (range (low, high), index (low, high) high, inRange (low, high) (Cell Spades True 1), index (Hearts, Spades) Spades)
  where
    (low, high) = (Cell Clubs True 0, Cell Hearts True 1)
-- expect w mapped = (Rose (-1,0,[-2,-3]) [Rose (-4,0,[]) []],30)
mapped = (fmap negate rose, case fmap (+ 1) (Continued ($ 2)) of Continued run -> run (* 10))
-- expect w folded = ([1,2,3,4],[1,4,-1,-7],4)
folded = (foldr (:) [] rose, map sum sums, length rose)
-- expect w traversed = ([1,2,3,4],Rose (2,0,[4,6]) [Rose (8,0,[]) []])
traversed = traverse (\x -> ([x], x * 2)) rose

{-# LANGUAGE ImpredicativeTypes, NoDeepSubsumption, RankNTypes, ScopedTypeVariables #-}
-- Programs for the rows of figure 12 in Serrano, Hage, Peyton Jones and Vytiniotis, "A quick look at
-- impredicativity". Where the figure passes the identity around, these pass functions on lists.
--
-- A row gives our bindings, the figure's name for it, and the systems that reject it there.
module Impredicativity where

data Region s a = Region a

size :: [a] -> Int
size = length

wrap :: a -> [a]
wrap element = [element]

pick :: a -> a -> a
pick _ second = second

orElse :: a -> [a] -> a
orElse = foldr const

occurs :: a -> [a] -> Bool
occurs _ = null

call :: (a -> b) -> a -> b
call function = function

feed :: a -> (a -> b) -> b
feed argument function = function argument

after :: (b -> c) -> (a -> b) -> a -> c
after = (.)

applyToFirst :: (a -> a) -> [a] -> a
applyToFirst function = function . head

shout :: String -> String
shout = (++ "!")

trims :: [forall a. [a] -> [a]]
trims = []

onBoth :: (forall a. [a] -> [a]) -> (String, [Bool])
onBoth trim = (trim "ab", trim [True])

users :: [(forall a. [a] -> [a]) -> (String, [Bool])]
users = []

withUser :: ((forall a. [a] -> [a]) -> (String, [Bool])) -> String
withUser _ = ""

redo :: (forall a. [a] -> [a]) -> (forall a. [a] -> [a])
redo trim = trim

redoAt :: (forall a. [a] -> [a]) -> [b] -> [b]
redoAt trim = trim

withLater :: (forall a. a -> (forall b. [b] -> [b])) -> Bool
withLater _ = True

trimBy :: Int -> (forall a. [a] -> [a])
trimBy count = take count

indexed :: [forall a. Int -> [a] -> [a]]
indexed = []

runRegion :: (forall s. Region s a) -> a
runRegion region = case region of Region result -> result

allocation :: Region s Char
allocation = Region 'r'

-- row a1 | A1 | none
a1 = \_ list -> tail list

-- row a2 | A2 | none
a2 = pick reverse

-- row a3 | A3 | none
a3 = pick [] trims

-- row a4 | A4 | none
a4 = \(trim :: forall a. [a] -> [a]) -> head (trim [trim])

-- row a5 | A5 | none
a5 = id redo

-- row a6 | A6 | QL
a6 = id redoAt

-- row a7 | A7 | FPH
a7 = pick id redo

-- row a8 | A8 | QL HMF FPH GI
a8 = pick id redoAt

-- row a9 | A9 | HMF
a9 = applyToFirst (pick reverse) trims

-- row a10_1 a10_2 a10_3 | A10 | none
a10_1 = onBoth reverse
a10_2 = onBoth (\list -> tail list)
a10_3 = id onBoth (\list -> tail list)

-- row a11 | A11 | MLF HML HMF FPH GI
a11 = occurs (\trim -> (trim "ab", trim [True])) users

-- row a12_1 a12_2 a12_3 | A12 | none
a12_1 = onBoth tail
a12_2 = call onBoth tail
a12_3 = feed tail onBoth

-- row a13_1 a13_2 | A13 | none
a13_1 = call runRegion allocation
a13_2 = feed allocation runRegion

-- row b1_1 b1_2 b1_3 b1_4 | B1 | none
b1_1 = size trims
b1_2 = init trims
b1_3 = last trims
b1_4 = wrap reverse

-- row b2 | B2 | none
b2 = reverse : trims

-- row b3 | B3 | none
b3 = (\list -> tail list) : trims

-- row b4 | B4 | none
b4 = wrap shout ++ wrap reverse

-- row b5 | B5 | HMF GI
b5 = wrap reverse ++ trims

-- row b6 | B6 | GI
b6 = map onBoth (wrap reverse)

-- row b7_1 b7_2 | B7 | none
b7_1 = map last (wrap trims)
b7_2 = last trims "ab"

-- row c1a | C1a | MLF QL HML HMF FPH GI
c1a = \trim -> (trim "ab", trim [True])

-- row c1b | C1b | none
c1b = \(trim :: forall a. [a] -> [a]) -> (trim "ab", trim [True])

-- row c1c | C1c | MLF HML FPH GI
c1c = withUser (\trim -> (trim "ab", trim [True]))

-- row c2 | C2 | HML FPH
c2 = withLater (\_ list -> tail list)

-- row e1a | E1a | MLF QL HML HMF FPH GI
e1a = orElse trimBy indexed

-- row e1b | E1b | HMF
e1b = orElse (\count -> trimBy count) indexed

-- row e2a | E2a | QL HML HMF FPH GI
e2a = \trim -> onBoth trim

-- row e2b | E2b | HML FPH GI
e2b = (\trim -> onBoth trim) :: (forall a. [a] -> [a]) -> (String, [Bool])

-- row e3a | E3a | none
e3a = call onBoth reverse

-- row e3b | E3b | QL HML HMF FPH GI
e3b = call (\trim -> onBoth trim) reverse

-- row e4a | E4a | none
e4a = map onBoth trims

-- row e4b | E4b | HML HMF FPH GI
e4b = map (\trim -> onBoth trim) trims

-- row e5a | E5a | none
e5a = after onBoth last

-- row e5b | E5b | QL HML HMF FPH GI
e5b = \all -> onBoth (last all)

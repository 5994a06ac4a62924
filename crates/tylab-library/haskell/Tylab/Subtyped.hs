{-# LANGUAGE NoImplicitPrelude, BangPatterns, MultiParamTypeClasses #-}
-- The types of the module `Subtyping`, and all of it that needs no subtyping to be written.
module Tylab.Subtyped where

import Tylab.Base hiding (Real, round, truncate, pi, length, (<>))
import qualified Tylab.Base as Base
import Tylab.Fractional ()
import Tylab.Functors ()
import Tylab.List (any, filter)
import Tylab.Prim hiding (Int, error)
import qualified Tylab.Prim as Prim
import Tylab.Tuple ()

infixr 5 &
infixr 6 <>

-- Numbers

newtype Nat = Nat Integer deriving Eq
newtype Int = Int Integer deriving Eq
newtype Real = Real Double deriving Eq

-- A whole number is always `Whole`, so that coercions into this type are injective and agree.
data Atom = Whole Integer | Fraction Double | Truth Bool deriving Eq

instance Show Nat where
  showsPrec d (Nat n) = showsPrec d n

instance Show Int where
  showsPrec d (Int n) = showsPrec d n

instance Show Real where
  showsPrec d (Real x) = showsPrec d x

instance Show Atom where
  showsPrec d (Whole n) = showsPrec d n
  showsPrec d (Fraction x) = showsPrec d x
  showsPrec d (Truth b) = showsPrec d b

-- Coercions cannot say what `+` does between `Nat` and `Real`. A variable's bounds imply the class.
class Arithmetic a where
  calculate :: (Integer -> Integer -> Integer) -> (Double -> Double -> Double) -> a -> a -> a

instance Arithmetic Nat where
  calculate whole _ (Nat m) (Nat n) = Nat (whole m n)

instance Arithmetic Int where
  calculate whole _ (Int m) (Int n) = Int (whole m n)

instance Arithmetic Real where
  calculate _ real (Real x) (Real y) = Real (real x y)

added, subtracted, multiplied, divided, remainder :: Arithmetic a => a -> a -> a
added x y = calculate (+) (+) x y
subtracted x y = calculate (-) (-) x y
multiplied x y = calculate (*) (*) x y
divided x y = calculate div (\a b -> fromInteger (floor (a / b))) x y
remainder x y = calculate mod (\a b -> a - b * fromInteger (floor (a / b))) x y

negated :: Arithmetic a => a -> a
negated x = calculate (\a _ -> negate a) (\a _ -> negate a) x x

natToInt :: Nat -> Int
natToInt (Nat n) = Int n

intToReal :: Int -> Real
intToReal (Int n) = Real (fromInteger n)

intToAtom :: Int -> Atom
intToAtom (Int n) = Whole n

realToAtom :: Real -> Atom
realToAtom (Real x)
  | isNaN x || isInfinite x || fromInteger whole /= x = Fraction x
  | otherwise = Whole whole
  where whole = primDoubleTruncate x

neg, dec :: Int -> Int
neg (Int n) = Int (negate n)
dec (Int n) = Int (n - 1)

ls :: Int -> Int -> Bool
ls (Int m) (Int n) = m < n

quotient :: Real -> Real -> Real
quotient (Real x) (Real y) = Real (x / y)

less, atMost :: Real -> Real -> Bool
less (Real x) (Real y) = x < y
atMost (Real x) (Real y) = x <= y

pi :: Real
pi = Real Base.pi

round, truncate :: Real -> Int
round (Real x) = Int (primDoubleRound x)
truncate (Real x) = Int (primDoubleTruncate x)

-- Text

newtype Text = Text String deriving Eq

instance Show Text where
  showsPrec d (Text text) = showsPrec d text

(&), (<>) :: Text -> Text -> Text
Text left & Text right = Text (left ++ ' ' : right)
Text left <> Text right = Text (left ++ right)

showNumber :: Real -> Text
showNumber x = Text (show (realToAtom x))

error :: Text -> a
error (Text message) = Prim.error message

-- Control, pairs, sums, options and lists

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

maybe :: b -> (a -> b) -> Maybe a -> b
maybe nothing _ Nothing = nothing
maybe _ just (Just x) = just x

fix :: (a -> a) -> a
fix f = let x = f x in x

cond :: Bool -> a -> a -> a
cond test yes no = if test then yes else no

lchoose :: b -> (a -> [a] -> b) -> [a] -> b
lchoose empty _ [] = empty
lchoose _ other (x : xs) = other x xs

head :: [a] -> Maybe a
head [] = Nothing
head (x : _) = Just x

length :: [a] -> Nat
length = go 0
  where
    go !n [] = Nat n
    go !n (_ : xs) = go (n + 1) xs

take :: Nat -> [a] -> [a]
take (Nat count) = go count
  where
    go :: Integer -> [a] -> [a]
    go 0 _ = []
    go _ [] = []
    go n (x : xs) = x : go (n - 1) xs

concat :: [[a]] -> [a]
concat [] = []
concat (xs : rest) = xs ++ concat rest

-- The colour of nested pairs that end in `()`.
class Tuple a

instance Tuple ()
instance Tuple r => Tuple (a, r)

-- Sets

newtype Set a = Set [a]

toSet :: [a] -> Set a
toSet xs = Set xs

elements :: Eq a => Set a -> [a]
elements (Set xs) = distinct xs

member :: Eq a => a -> Set a -> Bool
member x (Set xs) = any (== x) xs

setEq :: Eq a => Set a -> Set a -> Bool
setEq left right = within left right && within right left
  where within (Set xs) set = not (any (\x -> not (member x set)) xs)

distinct :: Eq a => [a] -> [a]
distinct [] = []
distinct (x : xs) = x : distinct (filter (/= x) xs)

-- The three other kinds of function

-- Nothing builds `Varying`. It gives the type the variance of an arrow.
data Constant a b = Constant b | Varying (a -> b)

-- The rows, the equality of keys, and the value of every other key if there is one.
data Table a b = Table [(a, b)] (a -> a -> Bool) (Maybe b)

newtype Injective a b = Injective (Table a b)

applyConstant :: Constant a b -> a -> b
applyConstant (Constant value) _ = value
applyConstant (Varying f) x = f x

applyTable :: Table a b -> a -> b
applyTable (Table pairs same other) key = go pairs
  where
    go ((k, value) : rest) = if same k key then value else go rest
    go [] = case other of
      Just value -> value
      Nothing -> Prim.error "a table has no row for this key"

forgetInjectivity :: Injective a b -> Table a b
forgetInjectivity (Injective t) = t

table :: Eq a => [(a, b)] -> Table a b
table pairs
  | repeats (map fst pairs) = Prim.error "a table has two rows with the same key"
  | otherwise = Table pairs (==) Nothing

injective :: (Eq a, Eq b) => [(a, b)] -> Injective a b
injective pairs
  | repeats (map snd pairs) = Prim.error "an injective table has two rows with the same value"
  | otherwise = Injective (table pairs)

repeats :: Eq a => [a] -> Bool
repeats [] = False
repeats (x : xs) = any (== x) xs || repeats xs

tabulate :: Eq a => [a] -> (a -> b) -> Table a b
tabulate domain f = table [(key, f key) | key <- domain]

rows :: Table a b -> [(a, b)]
rows (Table pairs _ _) = pairs

keys :: Table a b -> [a]
keys t = map fst (rows t)

injcomp :: (Eq a, Eq b, Eq c) => Injective b c -> Injective a b -> Injective a c
injcomp (Injective outer) (Injective inner) = Injective (composed (applyTable outer) inner)

-- What `.` does between `Table` and `(->)`.
class Composable f where
  composed :: (b -> c) -> f a b -> f a c

instance Composable Table where
  composed f (Table pairs same other) =
    Table [(key, f value) | (key, value) <- pairs] same (fmap f other)

instance Composable (->) where
  composed f g x = f (g x)

-- Pairs a kind of table with what its inverse answers.
class Analogous f g where
  inverse :: (Eq a, Eq b) => f a b -> Table b (g a)

instance Analogous Injective Maybe where
  inverse (Injective t) = Table [(value, Just key) | (key, value) <- rows t] (==) (Just Nothing)

instance Analogous Table [] where
  inverse t = Table [(value, keysOf value) | value <- distinct (map snd (rows t))] (==) (Just [])
    where keysOf value = [key | (key, other) <- rows t, other == value]

-- What `do` does between `Maybe` and `[]`.
class Chainable f where
  chained :: f a -> (a -> f b) -> f b

instance Chainable Maybe where
  chained = (>>=)

instance Chainable [] where
  chained = (>>=)

-- Entities. Each is a newtype of this: the name of its leaf, and its number.

data Identity = Identity String Integer

instance Eq Identity where
  Identity leaf m == Identity other n = m == n && leaf == other

instance Show Identity where
  showsPrec _ (Identity leaf n) rest = leaf ++ '#' : shows n rest

identify :: String -> Nat -> Identity
identify leaf (Nat n) = Identity leaf n

isAmong :: [String] -> Identity -> Bool
isAmong leaves (Identity leaf _) = any (== leaf) leaves

{-# LANGUAGE BangPatterns, MultiParamTypeClasses, FlexibleInstances, UndecidableInstances #-}
-- The types and classes of the module `Subtyping`, and all of it that needs no subtyping to be written.
module Tylab.Subtyped where

import Prelude hiding (Real)
import Tylab.Fractional ((%))
import Tylab.Prim (primDoubleDigits, primDoubleTruncate)
import Tylab.Text (Text (..))

infixr 5 &

-- Numbers. `Int` is Haskell's, and has no bounds in a program that uses the pragma.

newtype Nat = Nat Integer deriving (Eq, Ord)
type Real = Double

-- A whole number is always `Whole`, so that coercions into this type are injective and agree.
data Atom = Whole Integer | Fraction Double | Truth Bool deriving Eq

instance Show Nat where
  showsPrec d (Nat n) = showsPrec d n

instance Show Atom where
  showsPrec d (Whole n) = showsPrec d n
  showsPrec d (Fraction x) = showsPrec d x
  showsPrec d (Truth b) = showsPrec d b

-- `Nat` cannot be a `Num`, an `Integral` or an `Enum`, since their methods lead below zero. The next
-- three classes have the methods that do not. Each holds of `Nat`, and of all types of Haskell's class.

class Arithmetic a where
  added, multiplied :: a -> a -> a
  fromNatural :: Integer -> a

instance {-# INCOHERENT #-} Arithmetic Nat where
  added (Nat m) (Nat n) = Nat (m + n)
  multiplied (Nat m) (Nat n) = Nat (m * n)
  fromNatural = Nat

instance Num a => Arithmetic a where
  added = (+)
  multiplied = (*)
  fromNatural = fromInteger

class Arithmetic a => Divisible a where
  divided, remainder :: a -> a -> a

instance {-# INCOHERENT #-} Divisible Nat where
  divided (Nat m) (Nat n) = Nat (div m n)
  remainder (Nat m) (Nat n) = Nat (mod m n)

instance Integral a => Divisible a where
  divided = div
  remainder = mod

class Countable a where
  countFrom :: a -> [a]
  countFromTo :: a -> a -> [a]

instance {-# INCOHERENT #-} Countable Nat where
  countFrom (Nat n) = map Nat [n ..]
  countFromTo (Nat m) (Nat n) = map Nat [m .. n]

-- Haskell's `[n ..]` would stop at `maxBound`.
instance {-# INCOHERENT #-} Countable Int where
  countFrom !n = n : countFrom (n + 1)
  countFromTo = enumFromTo

instance Enum a => Countable a where
  countFrom = enumFrom
  countFromTo = enumFromTo

raised :: Arithmetic a => a -> Int -> a
raised x n
  | n < 0 = error "Negative exponent"
  | n == 0 = fromNatural 1
  | n == 1 = x
  | even n = raised (multiplied x x) (quot n 2)
  | otherwise = multiplied x (raised x (n - 1))

-- Writes a whole number without a point, whatever its type.
class Numeral a where
  showNumber :: a -> Text

instance Numeral Nat where showNumber n = Text (show n)
instance Numeral Int where showNumber n = Text (show n)
instance Numeral Double where showNumber x = Text (show (realToAtom x))

natToInt :: Nat -> Int
natToInt (Nat n) = fromInteger n

intToNat :: Int -> Nat
intToNat n = Nat (toInteger n)

intToAtom :: Int -> Atom
intToAtom n = Whole (toInteger n)

realToAtom :: Real -> Atom
realToAtom x
  | isNaN x || isInfinite x || fromInteger whole /= x = Fraction x
  | otherwise = Whole whole
  where whole = primDoubleTruncate x

-- The coercion to another fractional type. It goes by the decimal digits, so `0.1` is exactly a tenth.
fromReal :: Fractional a => Real -> a
fromReal x
  | x == 0 = 0
  | x < 0 = negate (fromReal (negate x))
  | isNaN x = 0 / 0
  | isInfinite x = 1 / 0
  | otherwise = case primDoubleDigits x of
      (digits, e) -> fromRational ((read digits % 1) * 10 ^^ (e - length digits))

neg, dec :: Int -> Int
neg n = negate n
dec n = n - 1

ls :: Int -> Int -> Bool
ls m n = m < n

-- Text

(&) :: Text -> Text -> Text
Text left & Text right = Text (left ++ ' ' : right)

stringToText :: String -> Text
stringToText = Text

textToString :: Text -> String
textToString (Text text) = text

-- Control and lists

fix :: (a -> a) -> a
fix f = let x = f x in x

cond :: Bool -> a -> a -> a
cond test yes no = if test then yes else no

lchoose :: b -> (a -> [a] -> b) -> [a] -> b
lchoose empty _ [] = empty
lchoose _ other (x : xs) = other x xs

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
      Nothing -> error "a table has no row for this key"

forgetInjectivity :: Injective a b -> Table a b
forgetInjectivity (Injective t) = t

table :: Eq a => [(a, b)] -> Table a b
table pairs
  | repeats (map fst pairs) = error "a table has two rows with the same key"
  | otherwise = Table pairs (==) Nothing

injective :: (Eq a, Eq b) => [(a, b)] -> Injective a b
injective pairs
  | repeats (map snd pairs) = error "an injective table has two rows with the same value"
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

{-# LANGUAGE NoImplicitPrelude, BangPatterns, FunctionalDependencies, StandaloneDeriving #-}
-- The standard classes, their basic instances, and the functions that derived instances call.
-- Further instances are in `Tylab.Fractional`, `Tylab.Functors` and `Tylab.Tuple`.
module Tylab.Base where

import Tylab.Prim

infixr 9 .
infixr 8 ^, ^^, **
infixl 7 *, /, `quot`, `rem`, `div`, `mod`
infixl 6 +, -
infixr 6 <>
infixr 5 :|
infix 4 ==, /=, <, <=, >, >=, `elem`
infixl 4 <$, <$>, <*>, *>, <*
infixr 3 &&
infixr 2 ||
infixl 1 >>=, >>
infixr 0 $, $!

data NonEmpty a = a :| [a]
type Rational = Ratio Integer
type ShowS = String -> String
type ReadS a = String -> [(a, String)]

-- Functions and truth values

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

(&&) :: Bool -> Bool -> Bool
True && b = b
False && _ = False

(||) :: Bool -> Bool -> Bool
True || _ = True
False || b = b

not :: Bool -> Bool
not True = False
not False = True

otherwise :: Bool
otherwise = True

-- The list functions that instances need

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

reverse :: [a] -> [a]
reverse = go []
  where
    go done [] = done
    go done (x : xs) = go (x : done) xs

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile p (x : xs) | p x = x : takeWhile p xs
takeWhile _ _ = []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile p (x : xs) | p x = dropWhile p xs
dropWhile _ xs = xs

span :: (a -> Bool) -> [a] -> ([a], [a])
span p (x : xs) | p x = let (front, rest) = span p xs in (x : front, rest)
span _ xs = ([], xs)

drop :: Int -> [a] -> [a]
drop n xs
  | n <= 0 = xs
  | otherwise = case xs of
      [] -> []
      _ : rest -> drop (n - 1) rest

emptyList :: String -> a
emptyList function = error ("Prelude." ++ function ++ ": empty list")

-- Equality and order

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

thenCompare :: Ordering -> Ordering -> Ordering
thenCompare EQ later = later
thenCompare first _ = first

thenLess :: Ordering -> Bool -> Bool
thenLess LT _ = True
thenLess EQ later = later
thenLess GT _ = False

sameTag :: a -> a -> Bool
sameTag x y = primConstructorTag x == primConstructorTag y

compareTags :: a -> a -> Ordering
compareTags x y = compare (primConstructorTag x) (primConstructorTag y)

instance Eq Int where
  (==) = primIntEq
  (/=) = primIntNe

instance Ord Int where
  compare = primIntCompare
  (<) = primIntLt
  (<=) = primIntLe
  (>) = primIntGt
  (>=) = primIntGe

instance Eq Integer where
  (==) = primIntegerEq
  (/=) = primIntegerNe

instance Ord Integer where
  compare = primIntegerCompare
  (<) = primIntegerLt
  (<=) = primIntegerLe
  (>) = primIntegerGt
  (>=) = primIntegerGe

instance Eq Char where
  (==) = primCharEq
  (/=) = primCharNe

instance Ord Char where
  compare x y = compare (primCharToInt x) (primCharToInt y)
  (<) = primCharLt
  (<=) = primCharLe
  (>) = primCharGt
  (>=) = primCharGe

instance Eq () where
  (==) = sameTag

instance Ord () where
  compare = compareTags

instance Eq Bool where
  (==) = sameTag

instance Ord Bool where
  compare = compareTags

instance Eq Ordering where
  (==) = sameTag

instance Ord Ordering where
  compare = compareTags

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] _ = LT
  compare _ [] = GT
  compare (x : xs) (y : ys) = case compare x y of { EQ -> compare xs ys; other -> other }

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Just x == Just y = x == y
  _ == _ = False

deriving instance Ord a => Ord (Maybe a)

instance (Eq a, Eq b) => Eq (Either a b) where
  Left x == Left y = x == y
  Right x == Right y = x == y
  _ == _ = False

deriving instance (Ord a, Ord b) => Ord (Either a b)

instance Eq a => Eq (NonEmpty a) where
  (x :| xs) == (y :| ys) = x == y && xs == ys

deriving instance Ord a => Ord (NonEmpty a)

instance Eq IOErrorType where
  (==) = sameTag

instance Eq IOException where
  IOError a b c d _ == IOError e f g h _ = a == e && b == f && c == g && d == h

-- Enumerations

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x y = map toEnum (enumFromTo (fromEnum x) (fromEnum y))
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

enumFromBounded :: (Enum a, Bounded a) => a -> [a]
enumFromBounded x = enumFromTo x maxBound

enumFromThenBounded :: (Enum a, Bounded a) => a -> a -> [a]
enumFromThenBounded x y =
  enumFromThenTo x y (if fromEnum y >= fromEnum x then maxBound else minBound)

badArgument :: String -> String -> a
badArgument name method = error ("Prelude.Enum." ++ name ++ "." ++ method ++ ": bad argument")

-- The derived methods of an enumeration take the list of all its constructors.
derivedToEnum :: String -> [a] -> Int -> a
derivedToEnum name all = withTag (badArgument name "toEnum") (length all)

derivedSucc :: String -> [a] -> a -> a
derivedSucc name all = withTag (badArgument name "succ") (length all) . succ . primConstructorTag

derivedPred :: String -> [a] -> a -> a
derivedPred name all = withTag (badArgument name "pred") (length all) . pred . primConstructorTag

withTag :: a -> Int -> Int -> a
withTag missing count tag = if tag >= 0 && tag < count then primFromTag tag else missing

derivedEnumFrom :: [a] -> a -> [a]
derivedEnumFrom all x = drop (primConstructorTag x) all

derivedEnumFromThen :: [a] -> a -> a -> [a]
derivedEnumFromThen all x y = map primFromTag (enumFromThenTo from next end)
  where
    from = primConstructorTag x
    next = primConstructorTag y
    end = if next >= from then length all - 1 else 0

instance Bounded Int where
  minBound = negate maxBound - 1
  maxBound = 9223372036854775807

instance Enum Int where
  succ n
    | n == maxBound = error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = n + 1
  pred n
    | n == minBound = error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom from = enumFromTo from maxBound
  enumFromThen = enumFromThenBounded
  enumFromTo from to = if from > to then [] else go from
    where
      go !n = if n == to then [n] else n : go (n + 1)
  -- Stops one step early, so that no sum can wrap around.
  enumFromThenTo from next to
    | next >= from = if to >= next then from : up next else if to >= from then [from] else []
    | otherwise = if to <= next then from : down next else if to <= from then [from] else []
    where
      step = next - from
      lastButOne = to - step
      up !n = if n > lastButOne then [n] else n : up (n + step)
      down !n = if n < lastButOne then [n] else n : down (n + step)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primIntToInteger
  fromEnum = primIntegerToInt
  enumFrom !n = n : enumFrom (n + 1)
  enumFromThen from next = go from
    where
      step = next - from
      go !n = n : go (n + step)
  enumFromTo !n to = if n > to then [] else n : enumFromTo (n + 1) to
  enumFromThenTo from next to = if step >= 0 then up from else down from
    where
      step = next - from
      up n = if n > to then [] else n : up (n + step)
      down n = if n < to then [] else n : down (n + step)

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  toEnum n
    | n >= 0 && n <= 1114111 = primIntToChar n
    | otherwise = error ("Prelude.chr: bad argument: " ++ showsPrec 9 n "")
  fromEnum = primCharToInt
  enumFrom = enumFromBounded
  enumFromThen = enumFromThenBounded

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ = derivedSucc "()" [()]
  pred = derivedPred "()" [()]
  toEnum = derivedToEnum "()" [()]
  fromEnum = primConstructorTag
  enumFrom = enumFromBounded
  enumFromThen = enumFromThenBounded

instance Ix () where
  range (low, high) = enumFromTo low high
  index = derivedIndex
  inRange = derivedInRange

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ = derivedSucc "Bool" [False, True]
  pred = derivedPred "Bool" [False, True]
  toEnum = derivedToEnum "Bool" [False, True]
  fromEnum = primConstructorTag
  enumFrom = enumFromBounded
  enumFromThen = enumFromThenBounded

instance Ix Bool where
  range (low, high) = enumFromTo low high
  index = derivedIndex
  inRange = derivedInRange

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ = derivedSucc "Ordering" [LT, EQ, GT]
  pred = derivedPred "Ordering" [LT, EQ, GT]
  toEnum = derivedToEnum "Ordering" [LT, EQ, GT]
  fromEnum = primConstructorTag
  enumFrom = enumFromBounded
  enumFromThen = enumFromThenBounded

instance Ix Ordering where
  range (low, high) = enumFromTo low high
  index = derivedIndex
  inRange = derivedInRange

-- Indices

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  index bounds i
    | inRange bounds i = length (takeWhile (/= i) (range bounds))
    | otherwise = badIndex
  rangeSize bounds@(_, high) = if inRange bounds high then index bounds high + 1 else 0

badIndex :: a
badIndex = error "Error in array index"

derivedRange :: [a] -> (a, a) -> [a]
derivedRange all (low, high) =
  takeWhile (\x -> primConstructorTag x <= primConstructorTag high) (derivedEnumFrom all low)

derivedIndex :: (a, a) -> a -> Int
derivedIndex (low, high) x =
  index (primConstructorTag low, primConstructorTag high) (primConstructorTag x)

derivedInRange :: (a, a) -> a -> Bool
derivedInRange (low, high) x =
  inRange (primConstructorTag low, primConstructorTag high) (primConstructorTag x)

instance Ix Int where
  range (low, high) = enumFromTo low high
  index (low, high) i = if low <= i && i <= high then i - low else badIndex
  inRange (low, high) i = low <= i && i <= high
  rangeSize (low, high) = if low <= high then high - low + 1 else 0

instance Ix Integer where
  range (low, high) = enumFromTo low high
  index (low, high) i = if low <= i && i <= high then fromInteger (i - low) else badIndex
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = enumFromTo low high
  index (low, high) c = index (fromEnum low, fromEnum high) (fromEnum c)
  inRange (low, high) c = low <= c && c <= high

-- Numbers

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot n d = case quotRem n d of (q, _) -> q
  rem n d = case quotRem n d of (_, r) -> r
  div n d = case divMod n d of (q, _) -> q
  mod n d = case divMod n d of (_, r) -> r
  divMod n d = case quotRem n d of
    (q, r) | signum r == negate (signum d) -> (q - 1, r + d)
    exact -> exact

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  x / y = x * recip y
  recip x = 1 / x

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = case properFraction x of (whole, _) -> whole
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole
  round x = case properFraction x of
    (whole, part)
      | abs part < 0.5 || abs part == 0.5 && even whole -> whole
      | part < 0 -> whole - 1
      | otherwise -> whole + 1

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = case decodeFloat x of (m, _) -> encodeFloat m (negate (floatDigits x))
  scaleFloat k x
    | x == 0 || isNaN x || isInfinite x = x
    | otherwise = case decodeFloat x of (m, e) -> encodeFloat m (e + max (-100000) (min 100000 k))
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y == 0 = if x < 0 || isNegativeZero x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

gcd :: Integral a => a -> a -> a
gcd x y = if y == 0 then abs x else gcd y (x `rem` y)

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n < 0 = error "Negative exponent"
  | n == 0 = 1
  | even n = (x * x) ^ (n `quot` 2)
  | otherwise = timesPower x x (n `quot` 2)

-- Multiplies the first argument by the second to the power of twice the third.
timesPower :: (Num a, Integral b) => a -> a -> b -> a
timesPower done x n
  | n == 0 = done
  | otherwise = let !square = x * x in
      timesPower (if even n then done else square * done) square (n `quot` 2)

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

instance Num Int where
  (+) = primIntAdd
  (-) = primIntSub
  (*) = primIntMul
  negate = primIntNegate
  abs = primIntAbs
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger = primIntegerToInt

instance Real Int where
  toRational n = toInteger n :% 1

instance Integral Int where
  quot = primIntQuot
  rem = primIntRem
  div = primIntDiv
  mod = primIntMod
  quotRem n d = let { !q = quot n d; !r = n - q * d } in (q, r)
  divMod n d = let { !q = div n d; !r = n - q * d } in (q, r)
  toInteger = primIntToInteger

instance Num Integer where
  (+) = primIntegerAdd
  (-) = primIntegerSub
  (*) = primIntegerMul
  negate = primIntegerNegate
  abs = primIntegerAbs
  signum n = if n < 0 then -1 else if n == 0 then 0 else 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = primIntegerQuot
  rem = primIntegerRem
  div = primIntegerDiv
  mod = primIntegerMod
  quotRem n d = let { !q = quot n d; !r = n - q * d } in (q, r)
  divMod n d = let { !q = div n d; !r = n - q * d } in (q, r)
  toInteger n = n

-- Showing

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x ""
  showList [] rest = '[' : ']' : rest
  showList (x : xs) rest = '[' : showsPrec 0 x (foldr showNext (']' : rest) xs)

shows :: Show a => a -> ShowS
shows x = showsPrec 0 x

showNext :: Show a => a -> ShowS
showNext x rest = ',' : showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showSpace :: ShowS
showSpace rest = ' ' : rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

showApplied :: Show a => Int -> String -> a -> ShowS
showApplied d name x = showParen (d > 10) (showString name . showSpace . showsPrec 11 x)

controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR"
  , "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC"
  , "FS", "GS", "RS", "US", "SP" ]

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | c == '\DEL' = "\\DEL" ++ rest
  | c > '\DEL' = '\\' : shows (fromEnum c) (apartFrom isDigit)
  | c >= '\a', letter : _ <- drop (fromEnum c - 7) "abtnvfr" = '\\' : letter : rest
  | c == '\SO' = "\\SO" ++ apartFrom (== 'H')
  | name : _ <- drop (fromEnum c) controlNames = '\\' : name ++ rest
  where
    apartFrom continues = case rest of
      next : _ | continues next -> "\\&" ++ rest
      _ -> rest

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : go text
    where
      go [] = '"' : rest
      go ('"' : more) = '\\' : '"' : go more
      go (c : more) = showLitChar c (go more)

instance Show Int where
  showsPrec d n rest
    | n < 0 && d > 6 = '(' : primIntShow n ++ ')' : rest
    | otherwise = primIntShow n ++ rest
  show = primIntShow

instance Show Integer where
  showsPrec d n rest
    | n < 0 && d > 6 = '(' : primIntegerShow n ++ ')' : rest
    | otherwise = primIntegerShow n ++ rest
  show = primIntegerShow

instance Show () where
  show () = "()"

instance Show Bool where
  show False = "False"
  show True = "True"

instance Show Ordering where
  show LT = "LT"
  show EQ = "EQ"
  show GT = "GT"

instance Show a => Show [a] where
  showsPrec _ = showList

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing = showString "Nothing"
  showsPrec d (Just x) = showApplied d "Just" x

instance (Show a, Show b) => Show (Either a b) where
  showsPrec d (Left x) = showApplied d "Left" x
  showsPrec d (Right x) = showApplied d "Right" x

instance Show a => Show (NonEmpty a) where
  showsPrec d (x :| xs) = showParen (d > 5) (showsPrec 6 x . showString " :| " . showsPrec 6 xs)

instance Show IOErrorType where
  show = describeIOErrorType

instance Show IOException where
  show problem = describeThrown (ThrownIO problem)

-- Reading

newtype ReadPrec a = ReadPrec (Int -> ReadS a)

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec = case readPrec of ReadPrec reader -> reader
  readList = readBracketed
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (const readList)

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

isSpace :: Char -> Bool
isSpace c
  | c <= '\DEL' = c == ' ' || c >= '\t' && c <= '\r'
  | otherwise = primCharCategory c == 22

isAlpha :: Char -> Bool
isAlpha c = primCharCategory c <= 4

isAlphaNum :: Char -> Bool
isAlphaNum c = primCharCategory c <= 10

-- The value of a digit in any base up to 16, and 16 for other characters.
digitValue :: Char -> Int
digitValue c
  | isDigit c = fromEnum c - 48
  | c >= 'a' && c <= 'f' = fromEnum c - 87
  | c >= 'A' && c <= 'F' = fromEnum c - 55
  | otherwise = 16

readDigits :: Int -> ReadS Integer
readDigits base text = case span (\c -> digitValue c < base) text of
  ([], _) -> []
  (digits, rest)
    -> [(foldl' (\n c -> n * toInteger base + toInteger (digitValue c)) 0 digits, rest)]

-- An unsigned numeral: a whole number, or else digits and a power of ten.
readNumeral :: ReadS (Either Integer (Integer, Integer))
readNumeral text = case text of
  '0' : mark : rest
    | mark `elem` "xX", [(n, after)] <- readDigits 16 rest -> [(Left n, after)]
    | mark `elem` "oO", [(n, after)] <- readDigits 8 rest -> [(Left n, after)]
  _ -> [fraction n rest | (n, rest) <- readDigits 10 text]
  where
    fraction whole ('.' : rest) | [(part, after)] <- readDigits 10 rest =
      let places = toInteger (length (takeWhile isDigit rest))
          digits = whole * 10 ^ places + part
      in case power after of
           [(e, end)] -> (Right (digits, e - places), end)
           _ -> (Right (digits, negate places), after)
    fraction whole rest = case power rest of
      [(e, end)] -> (Right (whole, e), end)
      _ -> (Left whole, rest)
    power (mark : rest) | mark `elem` "eE" = case rest of
      '-' : digits -> [(negate e, end) | (e, end) <- readDigits 10 digits]
      '+' : digits -> readDigits 10 digits
      digits -> readDigits 10 digits
    power _ = []

readLitChar :: ReadS Char
readLitChar text = case text of
  '\\' : '^' : c : rest | c >= '@' && c <= '_' -> [(toEnum (fromEnum c - 64), rest)]
  '\\' : 'x' : rest -> code 16 rest
  '\\' : 'o' : rest -> code 8 rest
  '\\' : rest@(c : after)
    | isDigit c -> code 10 rest
    | c `elem` "\\\"'" -> [(c, after)]
    | c `elem` "abtnvfr" -> [(toEnum (7 + length (takeWhile (/= c) "abtnvfr")), after)]
    | [after'] <- without "DEL" rest -> [('\DEL', after')]
    | otherwise -> named '\0' controlNames rest
  c : rest | c /= '\\' -> [(c, rest)]
  _ -> []
  where
    code base digits =
      [(toEnum (fromInteger n), rest) | (n, rest) <- readDigits base digits, n <= 1114111]
    named _ [] _ = []
    named c (name : names) rest = case without name rest of
      [after] -> [(c, after)]
      _ -> named (succ c) names rest
    without :: String -> String -> [String]
    without [] rest = [rest]
    without (c : cs) (d : ds) | c == d = without cs ds
    without _ _ = []

readQuotedChar :: ReadS Char
readQuotedChar text = [(c, rest) | '\'' : inner <- [text], (c, '\'' : rest) <- readLitChar inner]

readQuotedString :: ReadS String
readQuotedString text = [result | '"' : inner <- [text], result <- go [] inner]
  where
    go done ('"' : rest) = [(reverse done, rest)]
    go done ('\\' : '&' : rest) = go done rest
    go done ('\\' : c : rest) | isSpace c, '\\' : after <- dropWhile isSpace rest = go done after
    go done rest = case readLitChar rest of
      [(c, after)] -> go (c : done) after
      _ -> []

lex :: ReadS String
lex input = case text of
  [] -> [("", "")]
  '\'' : _ -> consumedBy readQuotedChar
  '"' : _ -> consumedBy readQuotedString
  c : rest
    | c `elem` "()[]{},;`" -> [([c], rest)]
    | isAlpha c || c == '_' -> [span (\d -> isAlphaNum d || d == '_' || d == '\'') text]
    | isDigit c -> consumedBy readNumeral
    | isOperator c -> [span isOperator text]
    | otherwise -> []
  where
    text = dropWhile isSpace input
    isOperator c =
      c `elem` "!#$%&*+./<=>?@\\^|-~:" || c > '\DEL' && inRange (11, 21) (primCharCategory c)
    consumedBy :: ReadS a -> [(String, String)]
    consumedBy reader = [(before rest, rest) | (_, rest) <- reader text]
    before rest = go text (drop (length rest) text)
      where
        go (c : cs) (_ : count) = c : go cs count
        go _ _ = []

readPure :: a -> ReadS a
readPure x text = [(x, text)]

readWord :: String -> ReadS a -> ReadS a
readWord word reader text = [(x, after) | (x, rest) <- reader text, after <- skipWord word rest]

skipWord :: String -> String -> [String]
skipWord word text = case (word, dropWhile isSpace text) of
  (first : _, rest@(c : _)) | c == first -> [after | (found, after) <- lex rest, found == word]
  _ -> []

readField :: Read b => Int -> ReadS (b -> a) -> ReadS a
readField d reader text = [(f x, after) | (f, rest) <- reader text, (x, after) <- readsPrec d rest]

readChoice :: [ReadS a] -> ReadS a
readChoice readers text = [result | reader <- readers, result <- reader text]

readParen :: Bool -> ReadS a -> ReadS a
readParen needed reader text = (if needed then [] else reader text) ++
  [result | inner <- skipWord "(" text, result <- readWord ")" (readParen False reader) inner]

readBracketed :: Read a => ReadS [a]
readBracketed = readParen False (\text -> skipWord "[" text >>= start)
  where
    start text = [([], rest) | rest <- skipWord "]" text] ++ element [] text
    element done text = readsPrec 0 text >>= \(x, rest) -> case dropWhile isSpace rest of
      ']' : after -> [(reverse (x : done), after)]
      ',' : after -> element (x : done) after
      _ -> []

-- A negative number needs no parentheses, whatever the precedence.
readNumber :: Num a => ReadS a -> Int -> ReadS a
readNumber unsigned _ text = case dropWhile isSpace text of
  '(' : inner -> readWord ")" (readNumber unsigned 0) inner
  '-' : rest -> [(negate x, after) | (x, after) <- unsigned (dropWhile isSpace rest)]
  rest -> unsigned rest

readIntegral :: Num a => Int -> ReadS a
readIntegral = readNumber (\text -> [(fromInteger n, rest) | (Left n, rest) <- readNumeral text])

readConstants :: Show a => [a] -> ReadS a
readConstants all = readParen False (readChoice [readWord (show x) (readPure x) | x <- all])

readApplied :: Read a => Int -> String -> (a -> b) -> ReadS b
readApplied d name make = readParen (d > 10) (readField 11 (readWord name (readPure make)))

instance Read Int where
  readsPrec = readIntegral

instance Read Integer where
  readsPrec = readIntegral

instance Read Char where
  readsPrec _ = readParen False (readQuotedChar . dropWhile isSpace)
  readList = readChoice [readParen False (readQuotedString . dropWhile isSpace), readBracketed]

instance Read () where
  readsPrec _ = readParen False (readWord ")" (readWord "(" (readPure ())))

instance Read Bool where
  readsPrec _ = readConstants [False, True]

instance Read Ordering where
  readsPrec _ = readConstants [LT, EQ, GT]

instance Read a => Read [a] where
  readsPrec _ = readList

instance Read a => Read (Maybe a) where
  readsPrec d =
    readChoice [readParen False (readWord "Nothing" (readPure Nothing)), readApplied d "Just" Just]

instance (Read a, Read b) => Read (Either a b) where
  readsPrec d = readChoice [readApplied d "Left" Left, readApplied d "Right" Right]

instance Read a => Read (NonEmpty a) where
  readsPrec d = readParen (d > 5) (readField 6 (readWord ":|" (readField 6 (readPure (:|)))))

-- Semigroups and monoids

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (x :| xs) = foldr1 (<>) (x : xs)
  stimes n x
    | n <= 0 = error "stimes: positive multiplier expected"
    | n == 1 = x
    | even n = stimes (n `quot` 2) (x <> x)
    | otherwise = x <> stimes (n `quot` 2) (x <> x)

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat xs = foldr mappend mempty xs

instance Semigroup [a] where
  (<>) = (++)
  stimes n xs = if n <= 0 then [] else xs ++ stimes (n - 1) xs

instance Monoid [a] where
  mempty = []

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Semigroup () where
  _ <> _ = ()

instance Monoid () where
  mempty = ()

instance Semigroup Ordering where
  (<>) = thenCompare

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty

-- Functors and monads

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (\_ -> x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  m <*> n = liftA2 id m n
  liftA2 f m n = fmap f m <*> n
  m *> n = (id <$ m) <*> n
  m <* n = liftA2 const m n

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> n = m >>= \_ -> n
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

ap :: Monad m => m (a -> b) -> m a -> m b
ap m n = m >>= \f -> n >>= \x -> return (f x)

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]

instance Monad [] where
  [] >>= _ = []
  (x : xs) >>= f = f x ++ (xs >>= f)

instance MonadFail [] where
  fail _ = []

-- Folds and traversals

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold t = foldMap id t
  foldMap f t = foldr (\x rest -> mappend (f x) rest) mempty t
  foldMap' f t = foldl' (\done x -> done <> f x) mempty t
  foldr f end t = case foldMap (\x -> Composed (f x)) t of Composed g -> g end
  foldr' f end t = foldl' (flip f) end (reverse (toList t))
  foldl f start t = foldl f start (toList t)
  foldl' f start t = foldl' f start (toList t)
  foldr1 f t = foldr1 f (elementsFor "foldr1" t)
  foldl1 f t = foldl1 f (elementsFor "foldl1" t)
  toList t = foldr (:) [] t
  null t = foldr (\_ _ -> False) True t
  length t = foldl' (\n _ -> n + 1) 0 t
  elem x t = elem x (toList t)
  maximum t = maximum (elementsFor "maximum" t)
  minimum t = minimum (elementsFor "minimum" t)
  sum t = foldl' (+) 0 t
  product t = foldl' (*) 1 t

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = sequenceA t

elementsFor :: Foldable t => String -> t a -> [a]
elementsFor function t = case toList t of
  [] -> error (function ++ ": empty structure")
  xs -> xs

-- Functions under composition, by which `foldMap` gives `foldr`.
newtype Composed a = Composed (a -> a)

instance Semigroup (Composed a) where
  Composed f <> Composed g = Composed (f . g)

instance Monoid (Composed a) where
  mempty = Composed id

instance Foldable [] where
  foldr f end = go
    where
      go [] = end
      go (x : xs) = f x (go xs)
  foldl _ done [] = done
  foldl f done (x : xs) = foldl f (f done x) xs
  foldl' _ !done [] = done
  foldl' f !done (x : xs) = let !next = f done x in foldl' f next xs
  foldr1 _ [] = emptyList "foldr1"
  foldr1 _ [x] = x
  foldr1 f (x : xs) = f x (foldr1 f xs)
  foldl1 _ [] = emptyList "foldl1"
  foldl1 f (x : xs) = foldl f x xs
  toList xs = xs
  null [] = True
  null _ = False
  length = go 0
    where
      go :: Int -> [b] -> Int
      go !n [] = n
      go !n (_ : xs) = go (n + 1) xs
  elem _ [] = False
  elem x (y : ys) = x == y || elem x ys
  maximum [] = emptyList "maximum"
  maximum (x : xs) = foldl' max x xs
  minimum [] = emptyList "minimum"
  minimum (x : xs) = foldl' min x xs

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)

-- String literals and type representations

class IsString a where
  fromString :: String -> a

-- The dependency makes a literal that is used as a list a list of characters.
class OnlyChar a | -> a where
  fromChars :: String -> [a]

instance OnlyChar Char where
  fromChars text = text

instance OnlyChar a => IsString [a] where
  fromString = fromChars

-- Every type belongs to this class without an instance: the solver makes the dictionary.
class Typeable (a :: k) where
  typeRepOf :: proxy a -> TypeRep

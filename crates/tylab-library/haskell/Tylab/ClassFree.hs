{-# LANGUAGE NoImplicitPrelude #-}
-- The Prelude of `overloading=false`. It has no classes: arithmetic and comparisons are on `Int`,
-- their dotted twins on `Float`, and `do` is `IO`. A partial function just lacks a clause, so
-- that the `structural` engine can see what it accepts.
module Tylab.ClassFree
  ( module Tylab.ClassFree
  , Int, Float, Char, String, Bool (..), Ordering (..), Maybe (..), Either (..), IO, FilePath
  , (++), seq, error, undefined
  ) where

import Tylab.File
import Tylab.Prim

infixr 9 .
infixl 9 !!
infixr 8 ^, ^., **.
infixl 7 *, *., /, /., `quot`, `rem`, `div`, `mod`
infixl 6 +, -, +., -.
infix 4 ==, /=, <, <=, >, >=, ==., /=., <., <=., >., >=.
infixr 3 &&
infixr 2 ||
infixl 1 >>=, >>
infixr 0 $, $!

-- Int

(+) :: Int -> Int -> Int
(+) = primIntAdd

(-) :: Int -> Int -> Int
(-) = primIntSub

(*) :: Int -> Int -> Int
(*) = primIntMul

(/) :: Int -> Int -> Int
(/) = primIntDiv

div :: Int -> Int -> Int
div = primIntDiv

mod :: Int -> Int -> Int
mod = primIntMod

quot :: Int -> Int -> Int
quot = primIntQuot

rem :: Int -> Int -> Int
rem = primIntRem

(==) :: Int -> Int -> Bool
(==) = primIntEq

(/=) :: Int -> Int -> Bool
(/=) = primIntNe

(<) :: Int -> Int -> Bool
(<) = primIntLt

(<=) :: Int -> Int -> Bool
(<=) = primIntLe

(>) :: Int -> Int -> Bool
(>) = primIntGt

(>=) :: Int -> Int -> Bool
(>=) = primIntGe

negate :: Int -> Int
negate = primIntNegate

abs :: Int -> Int
abs = primIntAbs

signum :: Int -> Int
signum n = if n < 0 then -1 else if n == 0 then 0 else 1

subtract :: Int -> Int -> Int
subtract x y = y - x

max :: Int -> Int -> Int
max x y = if x <= y then y else x

min :: Int -> Int -> Int
min x y = if x <= y then x else y

even :: Int -> Bool
even n = n `rem` 2 == 0

odd :: Int -> Bool
odd n = n `rem` 2 /= 0

gcd :: Int -> Int -> Int
gcd x y = if y == 0 then abs x else gcd y (x `rem` y)

lcm :: Int -> Int -> Int
lcm x y = if x == 0 || y == 0 then 0 else abs (x `quot` gcd x y * y)

(^) :: Int -> Int -> Int
x ^ n
  | n < 0 = error "Negative exponent"
  | n == 0 = 1
  | even n = (x * x) ^ (n `quot` 2)
  | otherwise = x * x ^ (n - 1)

enumFrom :: Int -> [Int]
enumFrom n = n `seq` (n : enumFrom (n + 1))

enumFromThen :: Int -> Int -> [Int]
enumFromThen n next = n `seq` (n : enumFromThen next (next + next - n))

enumFromTo :: Int -> Int -> [Int]
enumFromTo n to = if n > to then [] else n : enumFromTo (n + 1) to

enumFromThenTo :: Int -> Int -> Int -> [Int]
enumFromThenTo n next to = takeWhile (if next >= n then (<= to) else (>= to)) (enumFromThen n next)

-- Float

(+.) :: Float -> Float -> Float
x +. y = primDoubleToFloat (primDoubleAdd (primFloatToDouble x) (primFloatToDouble y))

(-.) :: Float -> Float -> Float
x -. y = primDoubleToFloat (primDoubleSub (primFloatToDouble x) (primFloatToDouble y))

(*.) :: Float -> Float -> Float
x *. y = primDoubleToFloat (primDoubleMul (primFloatToDouble x) (primFloatToDouble y))

(/.) :: Float -> Float -> Float
x /. y = primDoubleToFloat (primDoubleDiv (primFloatToDouble x) (primFloatToDouble y))

(**.) :: Float -> Float -> Float
x **. y = primDoubleToFloat (primDoublePow (primFloatToDouble x) (primFloatToDouble y))

(==.) :: Float -> Float -> Bool
x ==. y = primDoubleEq (primFloatToDouble x) (primFloatToDouble y)

(/=.) :: Float -> Float -> Bool
x /=. y = primDoubleNe (primFloatToDouble x) (primFloatToDouble y)

(<.) :: Float -> Float -> Bool
x <. y = primDoubleLt (primFloatToDouble x) (primFloatToDouble y)

(<=.) :: Float -> Float -> Bool
x <=. y = primDoubleLe (primFloatToDouble x) (primFloatToDouble y)

(>.) :: Float -> Float -> Bool
x >. y = primDoubleGt (primFloatToDouble x) (primFloatToDouble y)

(>=.) :: Float -> Float -> Bool
x >=. y = primDoubleGe (primFloatToDouble x) (primFloatToDouble y)

negateFloat :: Float -> Float
negateFloat x = primDoubleToFloat (primDoubleNegate (primFloatToDouble x))

absFloat :: Float -> Float
absFloat x = primDoubleToFloat (primDoubleAbs (primFloatToDouble x))

sqrt :: Float -> Float
sqrt x = primDoubleToFloat (primDoubleSqrt (primFloatToDouble x))

exp :: Float -> Float
exp x = primDoubleToFloat (primDoubleExp (primFloatToDouble x))

log :: Float -> Float
log x = primDoubleToFloat (primDoubleLog (primFloatToDouble x))

sin :: Float -> Float
sin x = primDoubleToFloat (primDoubleSin (primFloatToDouble x))

cos :: Float -> Float
cos x = primDoubleToFloat (primDoubleCos (primFloatToDouble x))

tan :: Float -> Float
tan x = primDoubleToFloat (primDoubleTan (primFloatToDouble x))

asin :: Float -> Float
asin x = primDoubleToFloat (primDoubleAsin (primFloatToDouble x))

acos :: Float -> Float
acos x = primDoubleToFloat (primDoubleAcos (primFloatToDouble x))

atan :: Float -> Float
atan x = primDoubleToFloat (primDoubleAtan (primFloatToDouble x))

truncate :: Float -> Int
truncate x = primIntegerToInt (primDoubleTruncate (primFloatToDouble x))

round :: Float -> Int
round x = primIntegerToInt (primDoubleRound (primFloatToDouble x))

floor :: Float -> Int
floor x = primIntegerToInt (primDoubleFloor (primFloatToDouble x))

ceiling :: Float -> Int
ceiling x = primIntegerToInt (primDoubleCeiling (primFloatToDouble x))

(^.) :: Float -> Int -> Float
x ^. n = x **. intToFloat n

signumFloat :: Float -> Int
signumFloat x = if x <. 0.0 then -1 else if x ==. 0.0 then 0 else 1

pi :: Float
pi = 3.1415927

intToFloat :: Int -> Float
intToFloat n = primDoubleToFloat (primIntToDouble n)

-- Functions, truth values, pairs and sums

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(f . g) x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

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

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f p = f (fst p) (snd p)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

-- Lists

head :: [a] -> a
head (x : _) = x

tail :: [a] -> [a]
tail (_ : xs) = xs

last :: [a] -> a
last (x : xs) = foldl (\_ y -> y) x xs

init :: [a] -> [a]
init (x : xs) = zipWith const (x : xs) xs

null :: [a] -> Bool
null [] = True
null (_ : _) = False

length :: [a] -> Int
length [] = 0
length (_ : xs) = 1 + length xs

(!!) :: [a] -> Int -> a
(x : xs) !! n =
  if n == 0 then x else if n < 0 then error "Prelude.!!: negative index" else xs !! (n - 1)

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

reverse :: [a] -> [a]
reverse xs = foldl (\done x -> x : done) [] xs

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ end [] = end
foldr f end (x : xs) = f x (foldr f end xs)

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl _ done [] = done
foldl f done (x : xs) = foldl f (f done x) xs

foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl' _ done [] = done
foldl' f done (x : xs) = done `seq` foldl' f (f done x) xs

foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 f (x : xs) = go x xs
  where
    go y [] = y
    go y (z : zs) = f y (go z zs)

foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f done list = done : case list of
  [] -> []
  x : xs -> scanl f (f done x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let rest = scanr f end xs in f x (head rest) : rest

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 f (x : xs) = scanr f (last (x : xs)) (init (x : xs))

concat :: [[a]] -> [a]
concat [] = []
concat (xs : rest) = xs ++ concat rest

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = concat (map f xs)

and :: [Bool] -> Bool
and xs = foldr (&&) True xs

or :: [Bool] -> Bool
or xs = foldr (||) False xs

any :: (a -> Bool) -> [a] -> Bool
any p xs = or (map p xs)

all :: (a -> Bool) -> [a] -> Bool
all p xs = and (map p xs)

sum :: [Int] -> Int
sum xs = foldl' (+) 0 xs

product :: [Int] -> Int
product xs = foldl' (*) 1 xs

maximum :: [Int] -> Int
maximum (x : xs) = foldl' max x xs

minimum :: [Int] -> Int
minimum (x : xs) = foldl' min x xs

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle (x : xs) = let ring = x : (xs ++ ring) in ring

take :: Int -> [a] -> [a]
take n list = if n <= 0 then [] else case list of
  [] -> []
  x : xs -> x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop _ [] = []
drop n (x : xs) = if n <= 0 then x : xs else drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = (take n xs, drop n xs)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p (x : xs) = if p x then dropWhile p xs else x : xs

span :: (a -> Bool) -> [a] -> ([a], [a])
span p xs = (takeWhile p xs, dropWhile p xs)

break :: (a -> Bool) -> [a] -> ([a], [a])
break p xs = span (not . p) xs

zip :: [a] -> [b] -> [(a, b)]
zip xs ys = zipWith (\x y -> (x, y)) xs ys

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (\x y z -> (x, y, z)) xs ys zs

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith _ [] _ = []
zipWith _ (_ : _) [] = []
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f xs ys zs = zipWith ($) (zipWith f xs ys) zs

unzip :: [(a, b)] -> ([a], [b])
unzip pairs = (map fst pairs, map snd pairs)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 rows = (map (\(x, _, _) -> x) rows, map (\(_, y, _) -> y) rows, map (\(_, _, z) -> z) rows)

elemBy :: (a -> a -> Bool) -> a -> [a] -> Bool
elemBy same x xs = any (same x) xs

notElemBy :: (a -> a -> Bool) -> a -> [a] -> Bool
notElemBy same x xs = not (elemBy same x xs)

lookupBy :: (a -> a -> Bool) -> a -> [(a, b)] -> Maybe b
lookupBy _ _ [] = Nothing
lookupBy same key ((k, v) : rest) = if same key k then Just v else lookupBy same key rest

-- Characters and strings

ord :: Char -> Int
ord = primCharToInt

chr :: Int -> Char
chr n = if n >= 0 && n <= 1114111 then primIntToChar n else error "Prelude.chr: bad argument"

isSpace :: Char -> Bool
isSpace c = primCharCategory c == 22 || ord c >= 9 && ord c <= 13

isUpper :: Char -> Bool
isUpper c = primCharCategory c == 0

isLower :: Char -> Bool
isLower c = primCharCategory c == 1

isAlpha :: Char -> Bool
isAlpha c = primCharCategory c <= 4

isDigit :: Char -> Bool
isDigit c = ord c >= 48 && ord c <= 57

isAlphaNum :: Char -> Bool
isAlphaNum c = primCharCategory c <= 10

toUpper :: Char -> Char
toUpper = primCharToUpper

toLower :: Char -> Char
toLower = primCharToLower

lines :: String -> [String]
lines [] = []
lines (c : cs) = let (line, rest) = break (eqChar '\n') (c : cs) in line : lines (drop 1 rest)

unlines :: [String] -> String
unlines rows = concatMap (++ "\n") rows

words :: String -> [String]
words [] = []
words (c : cs) =
  if isSpace c then words cs else let (word, rest) = break isSpace cs in (c : word) : words rest

unwords :: [String] -> String
unwords parts = drop 1 (concatMap (' ' :) parts)

-- What stands in for the methods of Eq, Ord, Show and Read

eqChar :: Char -> Char -> Bool
eqChar = primCharEq

eqBool :: Bool -> Bool -> Bool
eqBool x y = if x then y else not y

eqString :: String -> String -> Bool
eqString xs ys = eqList eqChar xs ys

eqList :: (a -> a -> Bool) -> [a] -> [a] -> Bool
eqList _ [] ys = null ys
eqList _ (_ : _) [] = False
eqList same (x : xs) (y : ys) = same x y && eqList same xs ys

eqMaybe :: (a -> a -> Bool) -> Maybe a -> Maybe a -> Bool
eqMaybe _ Nothing y = maybe True (const False) y
eqMaybe same (Just x) y = maybe False (same x) y

eqTuple2 :: (a -> a -> Bool) -> (b -> b -> Bool) -> (a, b) -> (a, b) -> Bool
eqTuple2 first second (a, b) (c, d) = first a c && second b d

ordInt :: Int -> Int -> Ordering
ordInt = primIntCompare

ordFloat :: Float -> Float -> Ordering
ordFloat x y = if x <. y then LT else if x ==. y then EQ else GT

ordChar :: Char -> Char -> Ordering
ordChar x y = ordInt (ord x) (ord y)

ordString :: String -> String -> Ordering
ordString xs ys = ordList ordChar xs ys

ordList :: (a -> a -> Ordering) -> [a] -> [a] -> Ordering
ordList _ [] ys = if null ys then EQ else LT
ordList _ (_ : _) [] = GT
ordList order (x : xs) (y : ys) = case order x y of
  LT -> LT
  EQ -> ordList order xs ys
  GT -> GT

showInt :: Int -> String
showInt = primIntShow

showFloat :: Float -> String
showFloat x
  | x /=. x = "NaN"
  | x <. 0.0 = '-' : showFloat (absFloat x)
  | x ==. 0.0 = "0.0"
  | x ==. 1.0 /. 0.0 = "Infinity"
  | e == 0 = "0." ++ digits
  | e > 0 && e <= 7 = pointAfter e
  | otherwise = pointAfter 1 ++ "e" ++ showInt (e - 1)
  where
    (digits, e) = primFloatDigits x
    pointAfter n =
      take n (digits ++ repeat '0') ++ "." ++ if length digits > n then drop n digits else "0"

showBool :: Bool -> String
showBool b = if b then "True" else "False"

showUnit :: () -> String
showUnit () = "()"

showChar :: Char -> String
showChar c
  | eqChar c '\'' = "'\\''"
  | eqChar c '"' = "'\"'"
  | otherwise = "'" ++ init (tail (showString [c])) ++ "'"

showString :: String -> String
showString text = '"' : foldr escape "\"" text
  where
    escape c rest
      | eqChar c '"' || eqChar c '\\' = '\\' : c : rest
      | ord c >= 7 && ord c <= 13 = '\\' : "abtnvfr" !! (ord c - 7) : rest
      | ord c >= 32 && ord c < 127 = c : rest
      | otherwise =
          '\\' : showInt (ord c) ++ if any isDigit (take 1 rest) then "\\&" ++ rest else rest

showList :: (a -> String) -> [a] -> String
showList showOne xs = "[" ++ drop 1 (concatMap (\x -> ',' : showOne x) xs) ++ "]"

readInt :: String -> Int
readInt text = case words text of
  ['-' : digits] -> negate (unsigned digits)
  [digits] -> unsigned digits
  _ -> unsigned ""
  where
    unsigned digits
      | null digits || not (all isDigit digits) = error "Prelude.readInt: no parse"
      | otherwise = foldl' (\n c -> 10 * n + ord c - 48) 0 digits

-- Actions

return :: a -> IO a
return = returnIO

(>>=) :: IO a -> (a -> IO b) -> IO b
(>>=) = bindIO

(>>) :: IO a -> IO b -> IO b
(>>) = thenIO

fail :: String -> IO a
fail reason = ioError (userError reason)

sequence :: [IO a] -> IO [a]
sequence [] = return []
sequence (m : ms) = m >>= \x -> sequence ms >>= \xs -> return (x : xs)

sequence_ :: [IO a] -> IO ()
sequence_ ms = foldr (>>) (return ()) ms

mapM :: (a -> IO b) -> [a] -> IO [b]
mapM f xs = sequence (map f xs)

mapM_ :: (a -> IO b) -> [a] -> IO ()
mapM_ f xs = sequence_ (map f xs)

putChar :: Char -> IO ()
putChar c = primFilePutChar 1 c

putStr :: String -> IO ()
putStr text = writeText 1 text

putStrLn :: String -> IO ()
putStrLn text = putStr text >> putChar '\n'

print :: (a -> String) -> a -> IO ()
print showOne x = putStrLn (showOne x)

getChar :: IO Char
getChar = readCharacter 0 "<stdin>"

getLine :: IO String
getLine = readLine 0 "<stdin>"

getContents :: IO String
getContents = readLazily 0 (return ())

interact :: (String -> String) -> IO ()
interact f = getContents >>= putStr . f

readFile :: FilePath -> IO String
readFile path = primFileOpen path 0 >>= \file -> readLazily file (primFileClose file)

writeFile :: FilePath -> String -> IO ()
writeFile = writeWhole 1

appendFile :: FilePath -> String -> IO ()
appendFile = writeWhole 2

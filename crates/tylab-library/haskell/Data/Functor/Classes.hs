-- Eq, Ord, Read and Show for type constructors, given those operations on their arguments.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Read1 (..), readsPrec1, Show1 (..), showsPrec1
  , Eq2 (..), eq2, Ord2 (..), compare2, Read2 (..), readsPrec2, Show2 (..), showsPrec2
  , readPrec1, readPrec2, readData, readUnaryWith, readBinaryWith
  , liftReadListDefault, liftReadListPrecDefault, liftReadList2Default, liftReadListPrec2Default
  , readsData, readsUnaryWith, readsBinaryWith, showsUnaryWith, showsBinaryWith
  , readsUnary, readsUnary1, readsBinary1, showsUnary, showsUnary1, showsBinary1
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Data.Proxy
import Tylab.Base (NonEmpty (..), Read (..), ReadPrec (..))

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one many = reader (liftReadPrec (ReadPrec one) (anywhere many))
  liftReadList one many = readsElements (liftReadsPrec one many 0)
  liftReadPrec one many = ReadPrec (liftReadsPrec (reader one) (reader many 0))
  liftReadListPrec one many = anywhere (liftReadList (reader one) (reader many 0))

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one many = showsElements (liftShowsPrec one many 0)

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Read2 f where
  liftReadsPrec2
    :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 left lefts right rights =
    reader (liftReadPrec2 (ReadPrec left) (anywhere lefts) (ReadPrec right) (anywhere rights))
  liftReadList2 left lefts right rights = readsElements (liftReadsPrec2 left lefts right rights 0)
  liftReadPrec2 left lefts right rights =
    ReadPrec (liftReadsPrec2 (reader left) (reader lefts 0) (reader right) (reader rights 0))
  liftReadListPrec2 left lefts right rights =
    anywhere (liftReadList2 (reader left) (reader lefts 0) (reader right) (reader rights 0))

class Show2 f where
  liftShowsPrec2
    :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS)
    -> Int -> f a b -> ShowS
  liftShowList2
    :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS)
    -> [f a b] -> ShowS
  liftShowList2 left lefts right rights = showsElements (liftShowsPrec2 left lefts right rights 0)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = reader (liftReadListPrec (ReadPrec one) (anywhere many)) 0

liftReadList2Default
  :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default left lefts right rights =
  reader (liftReadListPrec2 (ReadPrec left) (anywhere lefts) (ReadPrec right) (anywhere rights)) 0

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one many = anywhere (readsElements (reader (liftReadPrec one many) 0))

liftReadListPrec2Default
  :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default left lefts right rights =
  anywhere (readsElements (reader (liftReadPrec2 left lefts right rights) 0))

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

readData :: ReadPrec a -> ReadPrec a
readData application = ReadPrec (\d -> readParen (d > 10) (reader application 10))

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name make =
  anywhere (\text -> lex text >>= uncurry (readsUnaryWith (reader field) name make))

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name make =
  anywhere (\text -> lex text >>= uncurry (readsBinaryWith (reader first) (reader second) name make))

reader :: ReadPrec a -> Int -> ReadS a
reader (ReadPrec at) = at

-- A reader that does the same at any precedence.
anywhere :: ReadS a -> ReadPrec a
anywhere = ReadPrec . const

-- What follows `word`, if that comes next.
after :: String -> String -> [String]
after word text = [rest | (found, rest) <- lex text, found == word]

readsElements :: ReadS a -> ReadS [a]
readsElements element = readParen False (\text -> after "[" text >>= \rest -> end rest ++ more rest)
  where
    end text = [([], rest) | rest <- after "]" text]
    more text =
      [ (x : xs, final)
      | (x, rest) <- element text, (xs, final) <- end rest ++ (after "," rest >>= more) ]

showsElements :: (a -> ShowS) -> [a] -> ShowS
showsElements _ [] = showString "[]"
showsElements element (first : others) =
  showChar '[' . element first . foldr (\x rest -> showChar ',' . element x . rest) (showChar ']') others

-- Reads a constructor's name, and lets `fields` read what follows that name.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData fields d = readParen (d > 10) (\text -> lex text >>= uncurry fields)

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name make found text
  | found == name = [(make x, rest) | (x, rest) <- field 11 text]
  | otherwise = []

readsBinaryWith
  :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name make found text =
  [(f y, final) | (f, rest) <- readsUnaryWith first name make found text, (y, final) <- second 11 rest]

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name d x = showParen (d > 10) (showString name . showChar ' ' . field 11 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name d x y =
  showParen (d > 10) (showsUnaryWith first name 0 x . showChar ' ' . second 11 y)

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

instance Eq1 Maybe where
  liftEq eq (Just x) (Just y) = eq x y
  liftEq _ x y = null x && null y

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ x y = compare (length x) (length y)

instance Read1 Maybe where
  liftReadsPrec one _ d text =
    readParen False (\inside -> [(Nothing, rest) | rest <- after "Nothing" inside]) text
      ++ readsData (readsUnaryWith one "Just" Just) d text

instance Show1 Maybe where
  liftShowsPrec one _ d = maybe (showString "Nothing") (showsUnaryWith one "Just" d)

instance Eq1 [] where
  liftEq eq (x : xs) (y : ys) = eq x y && liftEq eq xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Read1 [] where
  liftReadsPrec _ many _ = many

instance Show1 [] where
  liftShowsPrec _ many _ = many

instance Eq1 NonEmpty where
  liftEq eq (x :| xs) (y :| ys) = liftEq eq (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Read1 NonEmpty where
  liftReadsPrec one many d = readParen (d > 5) (\text ->
    [(x :| xs, final) | (x, rest) <- one 6 text, next <- after ":|" rest, (xs, final) <- many next])

instance Show1 NonEmpty where
  liftShowsPrec one many d (x :| xs) = showParen (d > 5) (one 6 x . showString " :| " . many xs)

instance Eq1 Identity where
  liftEq eq (Identity x) (Identity y) = eq x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Read1 Identity where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Show1 Identity where
  liftShowsPrec one _ d (Identity x) = showsUnaryWith one "Identity" d x

instance Eq1 Down where
  liftEq eq (Down x) (Down y) = eq x y

instance Ord1 Down where
  liftCompare order (Down x) (Down y) = order x y

instance Read1 Down where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Down" Down)

instance Show1 Down where
  liftShowsPrec one _ d (Down x) = showsUnaryWith one "Down" d x

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Read1 Proxy where
  liftReadsPrec _ _ _ = readParen False (\text -> [(Proxy, rest) | rest <- after "Proxy" text])

instance Show1 Proxy where
  liftShowsPrec _ _ _ _ = showString "Proxy"

instance Eq2 (,) where
  liftEq2 left right (a, b) (c, d) = left a c && right b d

instance Ord2 (,) where
  liftCompare2 left right (a, b) (c, d) = left a c <> right b d

instance Read2 (,) where
  liftReadsPrec2 left _ right _ _ = readParen False (\text ->
    [ ((x, y), final)
    | inside <- after "(" text, (x, middle) <- left 0 inside, next <- after "," middle
    , (y, rest) <- right 0 next, final <- after ")" rest ])

instance Show2 (,) where
  liftShowsPrec2 left _ right _ _ (x, y) = showParen True (left 0 x . showChar ',' . right 0 y)

instance Eq2 Either where
  liftEq2 left _ (Left x) (Left y) = left x y
  liftEq2 _ right (Right x) (Right y) = right x y
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 left _ (Left x) = either (left x) (const LT)
  liftCompare2 _ right (Right x) = either (const GT) (right x)

instance Read2 Either where
  liftReadsPrec2 left _ right _ =
    readsData (readsUnaryWith left "Left" Left <> readsUnaryWith right "Right" Right)

instance Show2 Either where
  liftShowsPrec2 left _ right _ d =
    either (showsUnaryWith left "Left" d) (showsUnaryWith right "Right" d)

instance Eq2 Const where
  liftEq2 left _ (Const x) (Const y) = left x y

instance Ord2 Const where
  liftCompare2 left _ (Const x) (Const y) = left x y

instance Read2 Const where
  liftReadsPrec2 left _ _ _ = readsData (readsUnaryWith left "Const" Const)

instance Show2 Const where
  liftShowsPrec2 left _ _ _ d (Const x) = showsUnaryWith left "Const" d x

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 ((,) a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 (Either a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 (Const a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

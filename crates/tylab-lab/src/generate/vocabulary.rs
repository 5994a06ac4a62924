//! What each family of Haskell programs declares and may use. Types are written as
//! [`Type::read`] reads them.

use std::sync::LazyLock;

use super::Value;
use super::types::Type;

pub(super) struct Vocabulary {
    /// What every program starts with.
    pub(super) preamble: &'static [&'static str],
    /// The names that random types are made of, the likelier ones several times.
    pub(super) types: &'static [&'static str],
    pub(super) values: LazyLock<Vec<Value>>,
    /// Whether Haskell's Prelude is there, with its classes and the sugar that needs them.
    pub(super) has_prelude: bool,
    /// Whether the forms of [`extensions`](super::extensions) may be used.
    pub(super) has_extensions: bool,
}

pub(super) static ORDINARY: Vocabulary = Vocabulary {
    preamble: &[DECLARATIONS],
    types: &[
        "Int", "Int", "Bool", "Bool", "Char", "Double", "Colour", "List", "List", "Pair", "Maybe",
        "Either", "Tree", "Box", "->", "->",
    ],
    values: LazyLock::new(|| values(&[EVERYWHERE, PRELUDE, DECLARED])),
    has_prelude: true,
    has_extensions: false,
};

pub(super) static EXTENSIONS: Vocabulary = Vocabulary {
    preamble: &[EXTENSIONS_PRAGMA, DECLARATIONS, SYNONYM_DECLARATIONS],
    types: &[
        "Int", "Int", "Bool", "Char", "Colour", "List", "List", "Pair", "Pair", "Maybe", "Tree",
        "Box", "Box", "->",
    ],
    values: LazyLock::new(|| values(&[EVERYWHERE, PRELUDE, DECLARED, SYNONYMS])),
    has_prelude: true,
    has_extensions: true,
};

pub(super) static HIGHER_RANK: Vocabulary = Vocabulary {
    preamble: &[HIGHER_RANK_PRAGMA, DECLARATIONS, HIGHER_RANK_DECLARATIONS],
    types: &["Int", "Bool", "Id", "Id", "List", "List", "Pair", "Maybe", "->", "->"],
    values: LazyLock::new(|| values(&[EVERYWHERE, POLYMORPHIC])),
    has_prelude: true,
    has_extensions: false,
};

pub(super) static SUBTYPING: Vocabulary = Vocabulary {
    preamble: &["{-# LANGUAGE Subtyping #-}\n"],
    types: &["Nat", "Int", "Int", "Real", "Real", "Bool", "List", "Pair", "Maybe", "->"],
    values: LazyLock::new(|| values(&[EVERYWHERE, NUMBERS])),
    has_prelude: false,
    has_extensions: false,
};

fn values(tables: &[&'static str]) -> Vec<Value> {
    let value = |line: &'static str| {
        let mut words = line.split_whitespace();
        let (name, ty) = (words.next()?.to_owned(), Type::read(&mut words));
        Some(Value { name, quantified: ty.variables(), ty })
    };
    tables.iter().flat_map(|table| table.lines()).filter_map(value).collect()
}

const EVERYWHERE: &str = "
    True        Bool
    False       Bool
    []          List a
    :           -> a -> List a List a
    Nothing     Maybe a
    Just        -> a Maybe a
    id          -> a a
    fst         -> Pair a b a
    snd         -> Pair a b b
    head        -> List a a
    not         -> Bool Bool
    &&          -> Bool -> Bool Bool
    ++          -> List a -> List a List a
    $           -> -> a b -> a b
    .           -> -> b c -> -> a b -> a c
    map         -> -> a b -> List a List b
    filter      -> -> a Bool -> List a List a
    maybe       -> b -> -> a b -> Maybe a b
    length      -> List a Int
    +           -> n -> n n
    *           -> n -> n n
    ==          -> d -> d Bool";

const PRELUDE: &str = "
    Left        -> a Either a b
    Right       -> b Either a b
    const       -> a -> b a
    flip        -> -> a -> b c -> b -> a c
    foldr       -> -> a -> b b -> b -> List a b
    zip         -> List a -> List b List Pair a b
    lookup      -> d -> List Pair d b Maybe b
    elem        -> d -> List d Bool
    <           -> d -> d Bool
    max         -> d -> d d
    show        -> d List Char
    negate      -> n n
    sum         -> List n n
    fromIntegral -> Int n
    div         -> Int -> Int Int
    /           -> Double -> Double Double
    round       -> Double Int
    fmap        -> -> a b -> Maybe a Maybe b
    fmap        -> -> a b -> Tree a Tree b
    return      -> a Maybe a
    pure        -> a List a
    >>=         -> List a -> -> a List b List b
    mapM        -> -> a Maybe b -> List a Maybe List b
    <>          -> List a -> List a List a
    minBound    Colour
    succ        -> Colour Colour";

const DECLARATIONS: &str = "\
data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded)
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Ord, Show)
data Box a = Box { content :: a, label :: Name } deriving (Eq, Ord, Show)
type Name = [Char]

class Eq a => Sized a where
  size :: a -> Int
  size _ = 1

instance Sized Colour
instance Sized Bool
instance Sized a => Sized [a] where size = sum . map size

instance Functor Tree where
  fmap _ Leaf = Leaf
  fmap f (Node l x r) = Node (fmap f l) (f x) (fmap f r)
";

const DECLARED: &str = "
    Red         Colour
    Green       Colour
    Leaf        Tree a
    Node        -> Tree a -> a -> Tree a Tree a
    Box         -> a -> List Char Box a
    content     -> Box a a
    label       -> Box a List Char
    size        -> Colour Int
    size        -> List Bool Int";

const EXTENSIONS_PRAGMA: &str = "\
{-# LANGUAGE ViewPatterns, PatternSynonyms, TypeApplications, PartialTypeSignatures #-}
{-# LANGUAGE ScopedTypeVariables, DuplicateRecordFields, OverloadedRecordDot #-}
";

const SYNONYM_DECLARATIONS: &str = "
data Crate a = Crate { weight :: Int, cargo :: a }
data Sack = Sack { weight :: Double }

pattern Single x = [x]
pattern Tip x = Node Leaf x Leaf

pattern Swapped :: b -> a -> (a, b)
pattern Swapped { right, left } = (left, right)

pattern Backwards xs <- (reverse -> xs) where Backwards xs = reverse xs

pattern Next :: (Ord n, Num n) => n -> n
pattern Next n <- (subtract 1 -> n@((>= 0) -> True)) where Next n = n + 1
";

const SYNONYMS: &str = "
    Single      -> a List a
    Tip         -> a Tree a
    Swapped     -> b -> a Pair a b
    Backwards   -> List a List a
    Next        -> n n
    left        -> Pair a b a
    right       -> Pair a b b";

const HIGHER_RANK_PRAGMA: &str =
    "{-# LANGUAGE RankNTypes, ImpredicativeTypes, ScopedTypeVariables #-}\n";

const HIGHER_RANK_DECLARATIONS: &str = "
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

self :: (forall a. a -> a) -> (forall a. a -> a)
self f = f

identities :: [forall a. a -> a]
identities = []

applyTo :: a -> (a -> b) -> b
applyTo x f = f x
";

const POLYMORPHIC: &str = "
    both        -> Id Pair Int Bool
    self        -> Id Id
    identities  List Id
    applyTo     -> a -> -> a b b
    const       -> a -> b a
    asTypeOf    -> a -> a a";

const NUMBERS: &str = "
    pi          Real
    /           -> Real -> Real Real
    round       -> Real Int
    <           -> n -> n Bool";

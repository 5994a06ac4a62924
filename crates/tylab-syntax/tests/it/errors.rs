//! Messages, fixes and recovery.

use std::fmt::Write;

use expect_test::expect_file;
use tylab_syntax::{Edition, Extension, Extensions, Options, parse};

use crate::support::{clean, codes, file, fixed, items, module};

const MISTAKES: &[&str] = &[
    "f x = (x + 1",
    "f x = [1, 2)",
    "f x = x)",
    "f (x:xs = x",
    "f = do { a",
    "class C a where { one :: a",
    "f = \"abc",
    "f = \"abc” ++ x",
    "f = “abc”",
    "f = 'ab'",
    "f = \"\\q\"",
    "f x = x – 1",
    "f = \u{200B}1",
    "f = \u{7}",
    "f x\n| x = 1",
    "f x = 1\n g y = 2",
    "f x = case x of\n   A -> 1\n  B -> 2",
    "f x = case x of\n  A = 1",
    "f = let a = 1\n         b = 2 in a",
    "f x = if x then 1",
    "f = do\n  x = 1\n  g x",
    "f = do\n  x <- g",
    "f =\n  x <- g",
    "f = map \\x -> x",
    "f = x@y",
    "f = @Int",
    "f (n + 1) = n",
    "f x:xs = x",
    "f type = 1",
    "f : Int",
    "f, g :: Int ->",
    "x `op` y = ,",
    "(a, b) = (1,",
    "M.f = 1",
    "let f = 1",
    "print 3",
    "infixl 10 +",
    "data colour = Red | Green",
    "data T = a | B",
    "data T = T { a :: Int, b :: }",
    "data T = Int : Int",
    "import Data.List (Data.List.sort)",
    "f = \"\\O17\"",
    "foreign import pascal f :: Int",
    "type role T loose",
    "class C a where\n  one :: a ->\n  two :: a",
    "instance C T where\n  one = ]\n  two = 2",
    "import Data.List (sort",
    "module M (a b) where",
    "#include \"x.h\"",
    "{-# LANGUAGE GADT #-}",
];

#[test]
fn one_mistake_gives_one_error_and_spares_the_rest() {
    let mut report = String::new();
    for mistake in MISTAKES {
        let text = format!("{mistake}\nnext = T {{\n  a = 1\n}}\n");
        let parse = module(&text);
        let [error] = parse.diagnostics() else { panic!("{mistake}: {:?}", parse.diagnostics()) };
        let items = items(&parse);
        let broken = items.strip_suffix(&clean("next = T {a = 1}")).expect(mistake);
        let place = &text[error.span.range()];
        writeln!(report, "{mistake:?}\n  {} at {place:?}: {}", error.code, error.message).unwrap();
        for note in &error.notes {
            writeln!(report, "  note: {note}").unwrap();
        }
        if !error.fixes.is_empty() {
            writeln!(report, "  fix: {}", error.fixes[0].title).unwrap();
            clean(&fixed(&text, error));
        }
        broken.lines().for_each(|item| writeln!(report, "  {item}").unwrap());
    }
    expect_file!["errors.txt"].assert_eq(&report);
}

#[test]
fn errors_know_their_declaration() {
    let parse = module("x <+> y = )\ndata T = T (\nf = \\case _ -> 1\nimport M\n{- open");
    let owners = parse.diagnostics().iter().map(|error| error.owner.map(|owner| owner.as_str()));
    assert_eq!(owners.collect::<Vec<_>>(), [Some("<+>"), Some("T"), Some("f"), None, None]);
    assert_eq!(codes(&parse), ["S0001", "S0001", "S0010", "S0008", "S0004"]);
}

#[test]
fn an_extension_that_is_off_is_named_and_still_parsed() {
    for (extension, text) in [
        ("BangPatterns", "f !x = x"),
        ("BinaryLiterals", "f = 0b1"),
        ("CApiFFI", "foreign import capi f :: T"),
        ("DefaultSignatures", "class C a where default f :: a"),
        ("DerivingStrategies", "data T deriving stock Eq"),
        ("DerivingVia", "data T deriving Eq via U"),
        ("ExplicitNamespaces", "import M (type (+))"),
        ("HexFloatLiterals", "f = 0x1.8p1"),
        ("PackageImports", "import \"base\" M"),
        ("ParallelListComp", "f = [a | a <- b | c <- d]"),
        ("PatternSynonyms", "pattern P :: T"),
        ("RoleAnnotations", "type role T _"),
        ("StandaloneKindSignatures", "type T :: K"),
        ("TypeApplications", "f = read @Int"),
        ("TypeFamilies", "type family F a"),
        ("ViewPatterns", "f (g -> x) = x"),
        ("EmptyCase", "f = case x of {}"),
        ("ExplicitForAll", "f :: forall a. a"),
        ("ImportQualifiedPost", "import M qualified"),
        ("KindSignatures", "data T (a :: *)"),
        ("LambdaCase", "f = \\case _ -> 1"),
        ("MultiWayIf", "f = if | a -> b"),
        ("NamedFieldPuns", "f T {a} = a"),
        ("NumericUnderscores", "f = 1_0"),
        ("RankNTypes", "f :: (forall a. a) -> b"),
        ("RecordWildCards", "f T {..} = a"),
        ("ScopedTypeVariables", "x :: T = 1"),
        ("StandaloneDeriving", "deriving instance Eq T"),
        ("Subtyping", "f :: a <= b => a"),
        ("TupleSections", "f = (1,)"),
        ("TypeOperators", "data a :+: b"),
        ("UnicodeSyntax", "f ∷ a"),
    ] {
        let text = &format!("{{-# LANGUAGE Haskell2010 #-}}\n{text}");
        let parse = module(text);
        assert_eq!(codes(&parse), ["S0010"], "{text}");
        let error = &parse.diagnostics()[0];
        assert!(error.message.ends_with(extension), "{}", error.message);
        assert_eq!(items(&parse), clean(&fixed(text, error)));
    }
}

#[test]
fn a_new_pragma_suits_its_file() {
    for (literate, text) in [
        (false, "\u{FEFF}#!/bin/run\n-- about\nf T {x} = x"),
        (true, "prose\n\n> f T {x} = x"),
        (true, "prose\n\\begin{code}\nf T {x} = x\n\\end{code}"),
    ] {
        let options = Options::new().literate(literate);
        let mended = fixed(text, &parse(file(), text, options).diagnostics()[0]);
        assert_eq!(parse(file(), &mended, options).diagnostics(), [], "{mended}");
        assert_eq!(mended.lines().next(), text.lines().next());
    }
}

#[test]
fn pragmas_imply_and_negate() {
    let text =
        "{-# LANGUAGE ImpredicativeTypes, NoImplicitPrelude, NoMonoPatBinds, Haskell2010 #-}";
    let parse = module(text);
    assert_eq!(parse.diagnostics(), []);
    let plain = Extensions::default().in_edition(Edition::Haskell2010);
    let on = Extension::ALL.iter().filter(|&&it| parse.extensions().has(it) != plain.has(it));
    let on: Vec<_> = on.map(|it| it.name()).collect();
    assert_eq!(on, ["ExplicitForAll", "ImplicitPrelude", "ImpredicativeTypes", "RankNTypes"]);
}

//! The syntax of GHC's extensions, and how a loose file is read.

use expect_test::expect_file;
use tylab_syntax::{Edition, Extension, Extensions};

use crate::support::{clean, codes, module};

/// A module that uses the syntax of every extension.
pub(crate) const GHC_TOUR: &str = include_str!("ghc_tour.hs");

#[test]
fn every_extension() {
    expect_file!["ghc_tour.tree"].assert_eq(&clean(GHC_TOUR));
}

#[test]
fn naming_an_extension_is_no_error() {
    for extension in Extension::ALL {
        let name = extension.name();
        let text = format!("{{-# LANGUAGE No{name}, {name} #-}}\nf = g");
        assert_eq!(clean(&text), clean("f = g"));
        assert!(module(&text).extensions().asks_for(*extension), "{name}");
    }
}

#[test]
fn a_named_extension_wins_over_the_edition_in_either_order() {
    for names in ["NoPolyKinds, Arrows, GHC2024", "GHC2024, NoPolyKinds, Arrows"] {
        let on = module(&format!("{{-# LANGUAGE {names} #-}}")).extensions();
        assert_eq!(on.edition(), Some(Edition::GHC2024));
        assert!(
            on.has(Extension::Arrows) && on.has(Extension::GADTs) && !on.has(Extension::PolyKinds)
        );
    }
    let flags = module("{-# OPTIONS_GHC -Wall -cpp -fglasgow-exts -XDoRec #-}").extensions();
    assert!(
        [Extension::CPP, Extension::MagicHash, Extension::RecursiveDo]
            .iter()
            .all(|&it| flags.has(it))
    );
    assert_eq!(Extensions::default().named("NoSuchThing"), None);
}

/// The last declaration of a loose file.
#[track_caller]
fn last(text: &str) -> String {
    clean(text).lines().last().unwrap().to_owned()
}

#[test]
fn a_loose_file_may_write_ghc2021() {
    assert_eq!(last("f !x = x"), "(Equation (PrefixLhs f (BangPat x)) (Rhs x))");
    assert_eq!(last("f = g @T 1_0"), "(Equation f (Rhs (App g (TypeArgument T) 1_0)))");
    assert_eq!(
        last("f = do (!a, b) <- c; d"),
        "(Equation f (Rhs (Do (BindStatement (TuplePat (BangPat a) b) c) (ExprStatement d))))"
    );
    assert_eq!(last("f = case x of\ng = 1"), "(Equation g (Rhs 1))");
}

#[test]
fn a_loose_file_keeps_the_meaning_of_haskell_2010() {
    for (text, same) in [
        ("(!) :: T\nxs !i = a", "xs ! i = a"),
        ("f = xs !i", "f = xs ! i"),
        ("f = map (!i)", "f = map (! i)"),
        ("f xs @ (x : _) ~ y = a", "f xs@(x : _) ~y = a"),
        ("f = do xs @(x : _) <- a; b", "f = do xs@(x : _) <- a; b"),
        ("b1 = a\nf = g 0b1", "f = g 0 b1"),
        ("_000 = a\nf = g 1_000", "f = g 1 _000"),
        ("f = g 0xF.abs", "f = g 0xF . abs"),
    ] {
        assert_eq!(last(text), last(same), "{text}");
    }
    assert_eq!(last("f :: forall -> forall"), "(Signature (Names f) (FunctionType forall forall))");
    assert_eq!(last("p → q = a"), "(Equation (InfixLhs p → q) (Rhs a))");
}

#[test]
fn reserved_symbols_between_spaces_are_operators() {
    assert_eq!(last("f = a ~ b @ c"), "(Equation f (Rhs (Infix a ~ b @ c)))");
    assert_eq!(last("infix 4 ~\na ~ b = c"), "(Equation (InfixLhs a ~ b) (Rhs c))");
}

#[test]
fn type_variables_are_scoped_once_a_loose_file_is_no_haskell_2010() {
    let is_scoped = |text| module(text).extensions().has(Extension::ScopedTypeVariables);
    assert!(!is_scoped("f :: a -> a"));
    assert!(!is_scoped("{-# LANGUAGE RankNTypes #-}\nf :: forall a. a"));
    assert!(is_scoped("f :: forall a. a") && is_scoped("f (x :: a) = x"));
}

#[test]
fn a_forgotten_pragma_is_named() {
    for (extension, text) in [
        ("DataKinds", "f :: T 'Z"),
        ("CPP", "#if 1\nf = 1\n#endif"),
        ("UnicodeSyntax", "f = do x ← a; b"),
    ] {
        let parse = module(text);
        assert_eq!(codes(&parse), ["S0010"], "{text}");
        assert!(parse.diagnostics()[0].message.ends_with(extension));
    }
}

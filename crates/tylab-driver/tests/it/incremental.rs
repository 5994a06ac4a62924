//! What a session keeps between edits.

use tylab_driver::Settings;

use crate::{json, session};

const MAIN: &str = "import Lib\nuser = (lib, 1 % 2 % 'c')\napart = ()\nn = 1\nfirst = take n\n";
const LIB: &str = "module Lib where
infixl 5 %
data T = T Int
x % y = (x, y)
base x = [x]
lib = base 'a'
signed :: T -> Int
signed (T n) = n
";

/// The number of groups that are inferred after the edit, whose result must be a fresh check's.
fn inferred_after(path: &str, from: &str, to: &str) -> usize {
    let files = [("Main.hs", MAIN), ("Lib.hs", LIB)];
    let (mut kept, mut fresh) =
        (session(Settings::new(), &files), session(Settings::new(), &files));
    let original = json(&kept.check(&["Main.hs"]));
    let text = if path == "Main.hs" { MAIN } else { LIB };
    assert!(text.contains(from));
    kept.set_buffer(path, text.replacen(from, to, 1));
    fresh.set_buffer(path, text.replacen(from, to, 1));
    let report = kept.check(&["Main.hs"]);
    assert_eq!(json(&report), json(&fresh.check(&["Main.hs"])), "{from} -> {to}");
    kept.set_buffer(path, text);
    assert_eq!(json(&kept.check(&["Main.hs"])), original, "{to} -> {from}");
    report.statistics().units_inferred()
}

#[test]
fn only_what_an_edit_reaches_is_inferred_again() {
    assert_eq!(inferred_after("Lib.hs", "base", "base"), 0);
    assert_eq!(inferred_after("Lib.hs", "data T", "\n-- A comment.\ndata T"), 0);
    assert_eq!(inferred_after("Lib.hs", "[x]", "[x, x]"), 1);
    assert_eq!(inferred_after("Lib.hs", "[x]", "(x, x)"), 3);
    assert_eq!(inferred_after("Lib.hs", "infixl", "infixr"), 1);
    assert_eq!(inferred_after("Main.hs", "apart", "new = 'n'\napart"), 1);
}

#[test]
fn no_edit_leaves_a_stale_result() {
    for (path, from, to) in [
        ("Lib.hs", "T Int", "T Bool"),
        ("Lib.hs", "T -> Int", "T -> Bool"),
        ("Lib.hs", "signed :: T -> Int", ""),
        ("Lib.hs", "module Lib", "module Lib ((%))"),
        ("Lib.hs", "lib = base", "lib = ("),
        ("Main.hs", "take n", "sqrt n"),
        ("Main.hs", "first = take n", ""),
        ("Main.hs", "apart = ()", "apart = sqrt n"),
        ("Main.hs", "import", "{-# LANGUAGE NoMonomorphismRestriction #-}\nimport"),
    ] {
        inferred_after(path, from, to);
    }
}

#[test]
fn hiding_a_constructor_takes_back_a_coercion() {
    let user = "import Age\nimport Data.Coerce\nyears :: Age -> Int\nyears = coerce\n";
    let age = "module Age (Age (..)) where\nnewtype Age = Age Int\n";
    let mut kept = session(Settings::new(), &[("Main.hs", user), ("Age.hs", age)]);
    assert_eq!(kept.check(&["Main.hs"]).exit_status(), 0);
    kept.set_buffer("Age.hs", age.replace("Age (..)", "Age"));
    assert_eq!(kept.check(&["Main.hs"]).exit_status(), 1);
}

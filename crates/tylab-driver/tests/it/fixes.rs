//! Only fixes that work are offered.

use tylab_driver::Settings;

use crate::{check, session};

fn offered(program: &str) -> Vec<String> {
    let report = check(&[("A.hs", program)]);
    let edits = report.diagnostics().flat_map(|d| &d.fixes).flat_map(|fix| &fix.edits);
    edits.map(|edit| edit.replacement.clone()).collect()
}

fn mended(path: &str, program: &str) -> String {
    let mending = session(Settings::new(), &[(path, program)]).mend(&[path]);
    mending.after().modules()[0].source().text().to_owned()
}

#[test]
fn a_near_name_is_offered_only_if_it_has_the_right_type() {
    let names = "module A (amount1, other) where\namount1 :: Char\namount1 = 'a'\namount2 = other\nother = True\n";
    assert_eq!(offered(&format!("{names}x = not amount")), ["amount2"]);
    assert_eq!(offered(&format!("{names}x = amount : \"\"")), ["amount1"]);
    assert_eq!(offered(&format!("{names}x = amount ()")), [""; 0]);
}

#[test]
fn a_fix_is_tried_with_the_bindings_that_share_its_variables() {
    assert_eq!(offered("n = 1\nf xs = lenght xs + n"), ["length"]);
    assert_eq!(offered("n = 1\nhalf = n / 2\nf xs = lenght xs + n"), [""; 0]);
}

#[test]
fn a_missing_import_is_added_where_imports_stand() {
    assert_eq!(
        mended("A.hs", "-- Sorted.\nx = sort \"ba\"\ny = M.singleton (ord 'a') x\n"),
        "import Data.List (sort)\nimport qualified Data.Map as M\nimport Data.Char (ord)\n\n\
         -- Sorted.\nx = sort \"ba\"\ny = M.singleton (ord 'a') x\n"
    );
    assert_eq!(
        mended("A.lhs", "Prose.\n\n> x a = a \\\\ a\n"),
        "Prose.\n\n> import Data.List ((\\\\))\n\n> x a = a \\\\ a\n"
    );
}

#[test]
fn mending_goes_on_until_no_fix_is_left() {
    let program = "import Data.Lsit\ninstance Show (a -> b) where\n  show _ = revrese \"f\"\nf = \\case _ -> lenght (sort \"\")\n";
    let mut session = session(Settings::new(), &[("A.hs", program)]);
    let mending = session.mend(&["A.hs"]);
    assert_eq!((mending.steps().len(), mending.after().exit_status()), (4, 0));
    assert!(session.check(&["A.hs"]).has_errors());
}

#[test]
fn comments_and_braces_do_not_mislead_the_import_fix() {
    assert_eq!(
        mended("A.hs", "import Data.Char {- two\nlines -}\nx = sort \"ba\"\n"),
        "import Data.Char {- two\nlines -}\nimport Data.List (sort)\nx = sort \"ba\"\n"
    );
    assert_eq!(
        mended("A.hs", "{-# LANGUAGE GADTs #-}\n{- Sorted,\n   in a word. -}\nx = sort \"ba\"\n"),
        "{-# LANGUAGE GADTs #-}\nimport Data.List (sort)\n\n{- Sorted,\n   in a word. -}\nx = sort \"ba\"\n"
    );
    assert_eq!(
        mended("A.hs", "module A where { import Data.Char; x = sort \"ba\" }"),
        "module A where { import Data.Char; import Data.List (sort); x = sort \"ba\" }"
    );
}

#[test]
fn a_call_is_not_mended_by_leaving_its_function_bare() {
    let report = crate::check(&[("A.hs", "x = not 'y'")]);
    let errors: Vec<_> =
        report.diagnostics().map(|it| (it.code.as_str(), it.fixes.len())).collect();
    assert_eq!(errors, [("T0001", 0)]);
}

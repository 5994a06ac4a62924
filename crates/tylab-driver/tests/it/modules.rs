//! Finding modules, and checking them on any number of threads.

use tylab_driver::{Cancel, Settings};

use crate::{check, json, messages, session, type_of};

#[test]
fn programs_in_one_folder_each_find_their_own_modules() {
    let files = [
        ("all/a/Main.hs", "import Util\nx = it"),
        ("all/a/Util.hs", "module Util where\nit = 'a'"),
        ("all/b/Main.hs", "import Util\ny = it"),
        ("all/b/Util.lhs", "Prose.\n\n> module Util where\n> it = True"),
    ];
    let report = session(Settings::new(), &files).check(&["all"]);
    assert_eq!((report.modules().len(), messages(&report)), (4, vec![]));
    assert_eq!([type_of(&report, "x"), type_of(&report, "y")], ["Char", "Bool"]);
}

#[test]
fn the_root_comes_before_import_folders_and_those_before_the_library() {
    let files = [
        ("src/App/Main.hs", "module App.Main where\nimport A\nimport Data.List\nx = (a, sort)"),
        ("src/A.hs", "module A where\na = 'r'"),
        ("lib/A.hs", "module A where\na = ()"),
        ("lib/Data/List.hs", "module Data.List where\nsort = True"),
    ];
    let report = session(Settings::new().import_folder("lib"), &files).check(&[files[0].0]);
    assert_eq!(type_of(&report, "x"), "(Char, Bool)");
    let paths: Vec<_> = report.modules().iter().map(|module| module.source().path()).collect();
    assert_eq!(paths, ["src/App/Main.hs", "src/A.hs", "lib/Data/List.hs"]);
}

#[test]
fn a_cycle_is_named_once_and_the_rest_is_checked() {
    let report = check(&[
        ("A.hs", "module A where\nimport B\na = b\nfine = ()"),
        ("B.hs", "module B where\nimport C\nb = c"),
        ("C.hs", "module C where\nimport A\nc = a"),
    ]);
    let cycle = "the imports form a cycle: `A` imports `B`, which imports `C`, which imports `A`";
    assert_eq!((messages(&report), &*type_of(&report, "fine")), (vec![cycle], "()"));
    assert_eq!(
        messages(&check(&[("A.hs", "module A where\nimport A")])),
        ["the module `A` imports itself"]
    );
}

#[test]
fn a_rejected_binding_takes_its_signature_or_any_type() {
    let report = check(&[
        ("Main.hs", "import A\nx = signed\ny = (unsigned 'a' :: ()) "),
        ("A.hs", "module A where\nsigned :: Int\nsigned = 'a'\nunsigned = not 'a'"),
    ]);
    assert_eq!(messages(&report).len(), 2);
    assert_eq!(["x", "y", "signed"].map(|name| type_of(&report, name)), ["Int", "()", "rejected"]);
}

#[test]
fn a_restricted_binding_takes_its_type_from_a_later_use() {
    let program =
        "n = 3\nm = n + 1\nalone = 2\nbad = (m :: Double, not 'a')\nf xs = take m xs\ng x = (x, n)";
    let report = check(&[("A.hs", program)]);
    let types = ["n", "m", "alone", "bad", "g"].map(|name| type_of(&report, name));
    assert_eq!(types, ["Int", "Int", "Integer", "rejected", "a -> (a, Int)"]);
}

#[test]
fn an_error_in_a_restricted_binding_shows_the_use_that_caused_it() {
    let report = check(&[("A.hs", "n = 3\nflag = not n")]);
    let error = report.diagnostics().next().unwrap();
    assert!(error.labels.iter().any(|label| label.span.range() == (17..18)), "{error:?}");
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let binding = |n: usize| match n % 97 {
        0 => format!("f{n} x = not (length x)\n"),
        1 => format!("k{n} = 1\nf{n} x = take k{n} x\n"),
        _ => format!("f{n} x = reverse (f{} x) ++ f{} x\n", n - 1, n / 2),
    };
    let body: String = (0..700).map(binding).collect();
    let module = |name: &str, import: &str| format!("module {name} () where\n{import}\n{body}");
    let texts = [module("A", "import B"), module("B", "")];
    let files = [("p/A.hs", texts[0].as_str()), ("p/B.hs", texts[1].as_str())];
    let on = |jobs| json(&session(Settings::new().jobs(jobs), &files).check(&["p"]));
    assert!(on(1) == on(4));
}

#[test]
fn the_bundled_library_is_well_typed() {
    let report = session(Settings::new(), &[]).check_library();
    assert_eq!(messages(&report), [""; 0]);
    assert!(report.statistics().units_inferred() > 1000);
}

#[test]
fn methods_and_selectors_are_listed_among_the_bindings() {
    let report = check(&[(
        "A.hs",
        "data T a = A { x :: a } | B { x :: a }\ny = ()\nclass C a where z :: a",
    )]);
    let listed =
        report.modules()[0].bindings().iter().map(|it| (it.name().as_str(), it.is_member()));
    assert_eq!(listed.collect::<Vec<_>>(), [("x", true), ("y", false), ("z", true)]);
    assert_eq!([type_of(&report, "x"), type_of(&report, "z")], ["T a -> a", "C a => a"]);
}

#[test]
fn a_cancelled_check_gives_nothing_and_spoils_nothing() {
    let (mut session, cancel) = (session(Settings::new(), &[("A.hs", "x = ()")]), Cancel::new());
    cancel.cancel();
    assert!(session.check_until(&["A.hs"], &cancel).is_none());
    assert_eq!(type_of(&session.check(&["A.hs"]), "x"), "()");
}

#[test]
fn a_chain_of_modules_gives_the_same_report_on_any_number_of_threads() {
    let padding = "-- Threads are started only for this much text.\n".repeat(20);
    let module = |n: usize| match n {
        0 => "module M0 where\nf0 x = [x]\nwrong0 = not 'a'\n".to_owned(),
        _ => format!(
            "module M{n} (module M{n}, f0) where\nimport M{0}\n{padding}\
             f{n} x = take {n} (f{0} x) ++ f0 x\nwrong{n} = not (f{n} wrong{0})\n",
            n - 1
        ),
    };
    let files: Vec<_> = (0..40).map(|n| (format!("M{n}.hs"), module(n))).collect();
    let files: Vec<_> = files.iter().map(|(path, text)| (&**path, &**text)).collect();
    let [one, four] =
        [1, 4].map(|jobs| session(Settings::new().jobs(jobs), &files).check(&["M39.hs"]));
    assert_eq!((type_of(&four, "f39"), messages(&four).len()), ("a -> [a]".to_owned(), 40));
    assert_eq!(json(&one), json(&four));
}

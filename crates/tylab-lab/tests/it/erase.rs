//! Inferring each binding without its signature.

use expect_test::expect;
use tylab_driver::{Memory, Session, Settings, Spec};
use tylab_lab::{Checker, Comparison, Experiment, Family, Feature, Format, Signature};

use crate::{check, session, spec, written};

/// A binding for each way in which a signature can matter.
pub(crate) const SIGNED: &str = r#"{-# LANGUAGE FunctionalDependencies, GADTs, ImpredicativeTypes, ScopedTypeVariables #-}
module Signed where
data Term a where { Lit :: Int -> Term Int; Pair :: Term a -> Term b -> Term (a, b) }
data Nested a = Flat a | Deep (Nested [a])
class Source s t | s -> t where isDry :: s -> Bool
eval :: Term a -> a
eval (Lit n) = n
eval (Pair a b) = (eval a, eval b)
depth :: Nested a -> Int
depth (Flat _) = length ""
depth (Deep inner) = succ (depth inner)
both :: (forall a. a -> a) -> (Char, Bool)
both f = (f 'x', f True)
ids :: [forall a. a -> a]
ids = [id]
same, again :: Int -> Int
same x = x
again x = same x
limit, unused :: Int
limit = 10
unused = 10
isBig :: Int -> Bool
isBig x = x > limit
total :: (Foldable t, Num a) => t a -> a
total = sum
ping :: [a] -> Bool
ping xs = pong xs
pong xs = ping "x" && null xs
single :: forall a. a -> [a]
single x = [y] where { y :: a; y = x }
isWet :: Source s t => s -> Bool
isWet source = not (isDry source)
wrong :: Bool
wrong = not 'x'
"#;

pub(crate) fn erased(checkers: impl IntoIterator<Item = Checker>, text: &str) -> Comparison {
    let experiment = checkers.into_iter().fold(Experiment::new(), Experiment::column);
    experiment.erase_signatures(true).run(&mut session(&Spec::default(), "A.hs", text), &["A.hs"])
}

fn engines(names: &str) -> impl Iterator<Item = Checker> {
    names.split(' ').map(|name| spec(name).into())
}

/// A line for each row, with what came of its signature in each column.
pub(crate) fn relations(comparison: &Comparison) -> String {
    let mut text = String::new();
    for row in comparison.files()[0].rows() {
        let cells =
            row.cells().iter().flatten().map(|it| it.signature().map_or("-", Signature::as_str));
        let features = row.features().iter().map(|it| format!(" [{}]", it.as_str()));
        text += &format!(
            "{}: {}{}\n",
            row.name(),
            Vec::from_iter(cells).join(", "),
            String::from_iter(features)
        );
    }
    text
}

#[test]
fn each_cell_says_what_came_of_the_signature() {
    expect![[r#"
        eval: needed, same, needed [GADT match]
        depth: needed, same, needed [polymorphic recursion]
        both: needed, needed, needed [higher rank]
        ids: other, other, more general [higher rank]
        same: more general, more general, more general
        again: same, same, same
        limit: same, same, same [monomorphism restriction]
        unused: other, other, other [monomorphism restriction]
        isBig: same, same, same
        total: needed, needed, needed [monomorphism restriction]
        ping: other, other, other [polymorphic recursion]
        pong: -, -, -
        single: needed, needed, needed [scoped type variables]
        isWet: same, same, same
        wrong: needed, needed, needed
    "#]]
    .assert_eq(&relations(&erased(engines("w gadt hml"), SIGNED)));
}

#[test]
fn totals_count_by_relation_and_by_feature() {
    let comparison = erased(engines("w gadt"), SIGNED);
    let [w, gadt] = comparison.totals() else { panic!() };
    assert_eq!(
        Vec::from_iter(Signature::ALL.iter().map(|&it| w.signatures().count(it))),
        [4, 1, 3, 6]
    );
    assert_eq!([w, gadt].map(|it| it.signatures().failing_with_it_too()), [3, 1]);
    assert_eq!(
        [w, gadt].map(|it| it.signatures_with(Some(Feature::GadtMatch)).dispensable()),
        [0, 1]
    );

    let json: serde_json::Value =
        serde_json::from_str(&written(&comparison, Format::Json)).unwrap();
    let eval = &json["files"][0]["bindings"][0];
    assert_eq!(
        [&eval["cells"][0]["signature"], &eval["cells"][1]["signature"]],
        ["needed", "same"]
    );
    assert_eq!(eval["written"], "Term a -> a");
    assert_eq!(json["totals"][1]["features"]["GADT match"]["same"], 1);
}

#[test]
fn what_cannot_be_read_has_no_signature_to_erase() {
    let text = "lost :: Int\nlost = nowhere\nillKinded :: Maybe\nillKinded = undefined\n";
    assert_eq!(relations(&erased(engines("w"), text)), "lost: -\nillKinded: -\n");
}

#[test]
fn imports_keep_their_types_and_each_verdict_can_be_certified() {
    let files = Memory::new()
        .with("Main.hs", "import Lib\nshout :: String -> String\nshout text = twice ('!' :) text\n")
        .with(
            "Lib.hs",
            "module Lib where\ntwice :: (String -> String) -> String -> String\ntwice f = f . f\n",
        );
    let mut session = Session::with_files(Settings::new().certify(true), files);
    let experiment = Experiment::new().column(spec("top")).erase_signatures(true);
    let comparison = experiment.run(&mut session, &["Main.hs", "Lib.hs"]);
    let cells = comparison.files().iter().map(|file| file.rows()[0].cells()[0].clone().unwrap());
    let expected = [Signature::Same, Signature::MoreGeneral].map(|it| (Some(it), Some(true)));
    assert_eq!(Vec::from_iter(cells.map(|it| (it.signature(), it.certified()))), expected);
}

/// The slow and obvious way, which deletes the signature's line and checks the whole file.
#[test]
fn the_type_is_that_of_a_check_of_the_file_without_the_signature() {
    let mut compared = 0;
    for (seed, engine) in (0..12).zip(["w", "top", "outsidein"].iter().cycle()) {
        let text = Family::Ordinary.program(seed);
        let comparison = erased(engines(engine), &text);
        for row in comparison.files()[0].rows().iter().filter(|it| it.erased_signature().is_some())
        {
            let lines =
                text.lines().filter(|line| !line.starts_with(&format!("{} ::", row.name())));
            let report = check(engine, "A.hs", &Vec::from_iter(lines).join("\n"));
            let (ours, theirs) =
                (row.cells()[0].as_ref().unwrap(), report.binding(row.name()).unwrap());
            assert_eq!(
                ours.type_text(),
                theirs.type_text().as_deref(),
                "{} in\n{text}",
                row.name()
            );
            compared += 1;
        }
    }
    assert!(compared >= 10, "{compared}");
}

//! The programs that are timed, made from the files of `bench/`.

use std::fmt::Write;
use std::ops::RangeInclusive;

const PREFACE: &str = include_str!("../../../bench/preface.hs");
const CHAPTER: &str = include_str!("../../../bench/chapter.hs");
const CLASSY_PREFACE: &str = include_str!("../../../bench/classy-preface.hs");
const CLASSY_CHAPTER: &str = include_str!("../../../bench/classy-chapter.hs");
const OCAML_PREFACE: &str = include_str!("../../../bench/preface.ml");
const OCAML_CHAPTER: &str = include_str!("../../../bench/chapter.ml");
const GEOMLAB_CHAPTER: &str = include_str!("../../../bench/chapter.geom");
pub(super) const SMALL: &str = include_str!("../../../bench/Small.hs");

fn chapters(
    template: &str,
    numbers: RangeInclusive<usize>,
    earlier: impl Fn(usize) -> usize,
) -> String {
    numbers
        .map(|n| template.replace('#', &n.to_string()).replace('%', &earlier(n).to_string()))
        .collect()
}

fn chapters_in(lines: usize) -> usize {
    (lines / CHAPTER.lines().count()).max(1)
}

/// Chapters depend on each other as a tree, so that there is work for several threads.
pub(super) fn half(number: usize) -> usize {
    number / 2
}

pub(super) fn haskell(lines: usize) -> String {
    format!(
        "module Main where\n\n{PREFACE}{}main = return () :: IO ()\n",
        chapters(CHAPTER, 1..=chapters_in(lines), half)
    )
}

/// With signatures, classes and monad transformers.
pub(super) fn classy(lines: usize) -> String {
    let count = (lines / CLASSY_CHAPTER.lines().count()).max(1);
    let chapters = chapters(CLASSY_CHAPTER, 1..=count, half);
    format!("{CLASSY_PREFACE}{chapters}main = return () :: IO ()\n")
}

pub(super) fn ocaml(lines: usize) -> String {
    OCAML_PREFACE.to_owned() + &chapters(OCAML_CHAPTER, 1..=chapters_in(lines), half)
}

pub(super) fn geomlab(definitions: usize) -> String {
    chapters(GEOMLAB_CHAPTER, 1..=definitions / GEOMLAB_CHAPTER.lines().count(), half)
}

/// Modules that import each other so are a chain, as those of real programs nearly are.
pub(super) fn previous(number: usize) -> usize {
    number - 1
}

/// File names and texts. Each module imports the preface and the `earlier` module.
pub(super) fn modules(
    lines: usize,
    count: usize,
    earlier: fn(usize) -> usize,
) -> impl Iterator<Item = (String, String)> {
    let each = chapters_in(lines / count);
    (0..count).map(move |n| {
        let text = match n {
            0 => PREFACE.to_owned(),
            _ => {
                let own = (n - 1) * each + 1..=n * each;
                format!(
                    "import M0\nimport M{}\n\n{}",
                    earlier(n),
                    chapters(CHAPTER, own, |_| earlier(n) * each)
                )
            }
        };
        (format!("M{n}.hs"), format!("module M{n} where\n{text}"))
    })
}

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

/// Programs of unusual shape: a description, the engine, and the text.
pub(super) fn shapes() -> Vec<(&'static str, &'static str, String)> {
    let gadt =
        "{-# LANGUAGE GADTs #-}\ndata T a where\n  I :: Int -> T Int\n  B :: Bool -> T Bool\n";
    let mut nested = "case t of { I n -> n; B b -> b }".to_owned();
    for n in 1..=12 {
        nested = format!("let f{n} t = {nested} in f{n} t");
    }
    let mut wide = repeated(100, |n| format!("  C{n} :: K{n} -> T K{n}\n"))
        + &repeated(100, |n| format!("data K{n}\n"));
    write!(wide, "eval t = case t of\n{}", repeated(100, |n| format!("  C{n} k -> k\n"))).ok();
    vec![
        (
            "a list of 200,000 elements",
            "auto",
            format!("xs = [0{}]", repeated(199_999, |n| format!(",{n}"))),
        ),
        (
            "a chain of 50,000 operators",
            "auto",
            format!("x = 0{}", repeated(50_000, |n| format!("+{n}"))),
        ),
        (
            "a `do` of 30,000 statements",
            "auto",
            format!("main = do\n{}", repeated(30_000, |n| format!("  print {n}\n"))),
        ),
        ("a list of 200,000 `id`s", "hml", format!("xs = [id{}]", ",id".repeat(199_999))),
        (
            "5,000 nested lambdas",
            "hml",
            format!("f = {}x1", repeated(5_000, |n| format!("\\x{n} -> "))),
        ),
        ("a GADT case of 100 branches", "gadt", format!("{gadt}{wide}")),
        ("12 nested lets around a GADT case", "gadt", format!("{gadt}eval t = {nested}")),
    ]
}

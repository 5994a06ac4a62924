//! `cargo xtask study`: the tables, the chart and the headline of docs/study.md, from the JSON of
//! `tylab compare --signatures erase --totals`.

mod chart;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

use crate::page::{self, Outcome, code, table};

/// As the JSON names them, in the order of the tables.
const FEATURES: [&str; 6] = [
    "GADT match",
    "higher rank",
    "polymorphic recursion",
    "monomorphism restriction",
    "scoped type variables",
    "none of these",
];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// What `tylab compare --signatures erase --totals --format json` has printed
    results: PathBuf,
}

#[derive(Deserialize)]
struct Results {
    totals: Vec<Totals>,
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    totals: Vec<Totals>,
}

#[derive(Deserialize)]
struct Totals {
    engine: String,
    files: usize,
    outcomes: BTreeMap<String, usize>,
    signatures: Signatures,
    features: BTreeMap<String, Signatures>,
    milliseconds: f64,
    erasing_milliseconds: f64,
}

#[derive(Clone, Copy, Default, Deserialize)]
struct Signatures {
    same: usize,
    #[serde(rename = "more general")]
    more_general: usize,
    other: usize,
    needed: usize,
    #[serde(rename = "fails with it too")]
    fails_too: usize,
}

impl Signatures {
    fn all(self) -> usize {
        self.same + self.more_general + self.other + self.needed
    }

    fn dispensable(self) -> usize {
        self.same + self.more_general
    }

    /// `count` as a percentage of all.
    fn share(self, count: usize) -> f64 {
        100.0 * count as f64 / self.all().max(1) as f64
    }
}

impl Totals {
    fn with_feature(&self, feature: &str) -> Signatures {
        self.features.get(feature).copied().unwrap_or_default()
    }
}

pub(crate) fn run(arguments: &Arguments) -> Outcome<()> {
    let mut results: Results = serde_json::from_str(&page::read(&arguments.results)?)
        .map_err(|error| format!("these are not the totals of `--signatures erase`: {error}"))?;
    // A structural type is no instance of a signature, so there is no share to give.
    let is_compared = |totals: &Totals| !totals.engine.starts_with("structural");
    results.totals.retain(is_compared);
    results.packages.iter_mut().for_each(|package| package.totals.retain(is_compared));

    let headline = headline(&results)?;
    let parts = [
        ("headline", headline.clone()),
        ("corpus", corpus(&results)),
        ("engines", by_engine(&results.totals)),
        ("features", by_feature(&results.totals)),
        ("packages", by_package(&results)),
    ];
    rewrite("docs/study.md", &parts)?;
    rewrite("README.md", &[("headline", headline)])?;
    Ok(std::fs::write(page::in_workspace("docs/images/study.svg"), chart::draw(&results.totals))?)
}

fn rewrite(path: &str, parts: &[(&str, String)]) -> Outcome<()> {
    let path = page::in_workspace(path);
    let mut text = page::read(&path)?;
    for (name, part) in parts {
        text = page::with_part(&text, name, part)?;
    }
    Ok(std::fs::write(path, text)?)
}

/// `12345` as `12,345`.
fn number(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", number(count / 1000), count % 1000)
    }
}

fn headline(results: &Results) -> Outcome<String> {
    let named = |name: &str| {
        results
            .totals
            .iter()
            .find(|it| it.engine == name)
            .ok_or(format!("there is no column `{name}`"))
    };
    let (w, gadt, outsidein) = (named("w")?.signatures, named("gadt")?, named("outsidein")?);
    let on_gadts = |totals: &Totals| totals.with_feature("GADT match");
    Ok(format!(
        "Of {} signatures in published packages, Algorithm W can do without {:.0}%, and for {:.0}% it infers a more general type\n\
         than the author wrote. Of the {} on functions that match on GADTs, Lin's Algorithm P can do without {}, and GHC's\n\
         OutsideIn(X) without {}.",
        number(w.all()),
        w.share(w.dispensable()),
        w.share(w.more_general),
        on_gadts(gadt).all(),
        on_gadts(gadt).dispensable(),
        on_gadts(outsidein).dispensable(),
    ))
}

fn corpus(results: &Results) -> String {
    let Some(first) = results.totals.first() else { return String::new() };
    let (rows, unread) =
        (first.outcomes.values().sum(), first.outcomes.get("unread").copied().unwrap_or(0));
    format!(
        "The run reads {} files with {} rows, of which {} are unread, and erases {} signatures.",
        number(first.files),
        number(rows),
        number(unread),
        number(first.signatures.all()),
    )
}

fn by_engine(all: &[Totals]) -> String {
    let row = |totals: &Totals| {
        let it = totals.signatures;
        vec![
            code(&totals.engine),
            format!("**{:.1}%**", it.share(it.dispensable())),
            number(it.same),
            format!("{} ({:.1}%)", number(it.more_general), it.share(it.more_general)),
            number(it.other),
            format!("{} ({})", number(it.needed), number(it.fails_too)),
            format!("{:.0} ms", totals.milliseconds),
            format!("{:.0} ms", totals.erasing_milliseconds),
        ]
    };
    let header = [
        "engine",
        "does without",
        "same",
        "more general",
        "other",
        "needed (fails too)",
        "time as written",
        "time erased",
    ];
    table(&header, &Vec::from_iter(all.iter().map(row)))
}

fn header_with_engines(first: &str, all: &[Totals]) -> Vec<String> {
    [first.to_owned(), "signatures".to_owned()]
        .into_iter()
        .chain(all.iter().map(|it| code(&it.engine)))
        .collect()
}

/// A name, how many signatures it stands for, and how many of those each engine does without.
fn row_of_counts(name: &str, by_engine: Vec<Signatures>) -> Vec<String> {
    let whole = by_engine.iter().map(|it| it.all()).max().unwrap_or(0);
    [name.to_owned(), number(whole)]
        .into_iter()
        .chain(by_engine.iter().map(|it| number(it.dispensable())))
        .collect()
}

/// Those of the features that some binding has.
fn features_in(all: &[Totals]) -> impl Iterator<Item = &'static str> {
    FEATURES.into_iter().filter(|feature| all.iter().any(|it| it.with_feature(feature).all() > 0))
}

fn by_feature(all: &[Totals]) -> String {
    let row =
        |feature| row_of_counts(feature, all.iter().map(|it| it.with_feature(feature)).collect());
    table(&header_with_engines("feature", all), &Vec::from_iter(features_in(all).map(row)))
}

fn by_package(results: &Results) -> String {
    let packages = results
        .packages
        .iter()
        .filter(|it| it.totals.iter().any(|totals| totals.signatures.all() > 0));
    let row = |package: &Package| {
        row_of_counts(&package.name, package.totals.iter().map(|it| it.signatures).collect())
    };
    table(&header_with_engines("package", &results.totals), &Vec::from_iter(packages.map(row)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_and_the_chart_give_counts_and_shares() {
        let counts = r#"{"same": 1000, "more general": 500, "other": 100, "needed": 400, "fails with it too": 7}"#;
        let totals = format!(
            r#"{{"engine": "w", "files": 1, "outcomes": {{}}, "signatures": {counts}, "features": {{"higher rank": {counts}}},
                "milliseconds": 3.2, "erasing_milliseconds": 4.8}}"#
        );
        let totals = [serde_json::from_str(&totals).unwrap()];
        assert!(by_engine(&totals).ends_with(
            "| `w` | **75.0%** | 1,000 | 500 (25.0%) | 100 | 400 (7) | 3 ms | 5 ms |\n"
        ));
        assert!(by_feature(&totals).contains("| --- |\n| higher rank | 2,000 | 1,500 |\n"));
        assert!(chart::draw(&totals).contains(">75.0%<"));
    }
}

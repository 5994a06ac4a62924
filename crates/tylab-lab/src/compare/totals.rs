//! Sums over files: by engine, by package, by feature and by agreement.

use std::collections::BTreeMap;
use std::time::Duration;

use tylab_check::Feature;
use tylab_driver::{Stage, Statistics, Status};

use super::{Agreement, Cell, ComparedFile, Row, Signature};
use crate::Outcome;

pub(super) const STATUSES: [Status; 3] = [Status::Accepted, Status::Rejected, Status::Unsupported];

/// One engine's verdicts, time and work, over the files that it read.
#[derive(Clone, Default, Debug)]
pub struct Totals {
    files: usize,
    verdicts: [usize; 3],
    outcomes: BTreeMap<Outcome, usize>,
    signatures: Signatures,
    /// `None` stands for the bindings that have no feature.
    by_feature: BTreeMap<Option<Feature>, Signatures>,
    statistics: Statistics,
    erasing: Statistics,
}

/// What came of some erased signatures under one engine.
#[derive(Clone, Copy, Default, Debug)]
pub struct Signatures {
    counts: [usize; Signature::ALL.len()],
    failing_with_it_too: usize,
}

impl Signatures {
    fn add(&mut self, cell: &Cell) {
        let Some(relation) = cell.signature() else { return };
        self.counts[relation as usize] += 1;
        if relation == Signature::Needed && cell.outcome_with_signature() != Some(Outcome::Accepted)
        {
            self.failing_with_it_too += 1;
        }
    }

    /// How many they are.
    pub fn all(&self) -> usize {
        self.counts.iter().sum()
    }

    /// How many have this relation to the inferred type.
    pub fn count(&self, relation: Signature) -> usize {
        self.counts[relation as usize]
    }

    /// How many the engine can do without.
    pub fn dispensable(&self) -> usize {
        Signature::ALL.iter().filter(|it| it.is_dispensable()).map(|&it| self.count(it)).sum()
    }

    /// Of those that are needed, how many are no help: the engine fails with them too.
    pub fn failing_with_it_too(&self) -> usize {
        self.failing_with_it_too
    }
}

impl Totals {
    pub(super) fn new<'a>(column: usize, files: impl Iterator<Item = &'a ComparedFile>) -> Totals {
        let mut totals = Totals::default();
        for file in files {
            let Some(reading) = &file.readings[column] else { continue };
            totals.files += 1;
            totals.statistics.add(&reading.statistics);
            totals.erasing.add(&reading.erasing);
            for row in file.rows() {
                if let Some(cell) = &row.cells()[column] {
                    totals.add(cell, row.features());
                }
            }
        }
        totals
    }

    fn add(&mut self, cell: &Cell, features: &[Feature]) {
        if let Some(at) = STATUSES.iter().position(|it| *it == cell.status()) {
            self.verdicts[at] += 1;
        }
        *self.outcomes.entry(cell.outcome()).or_default() += 1;
        self.signatures.add(cell);
        for &feature in features {
            self.by_feature.entry(Some(feature)).or_default().add(cell);
        }
        if features.is_empty() {
            self.by_feature.entry(None).or_default().add(cell);
        }
    }

    /// The number of files that the engine read.
    pub fn files(&self) -> usize {
        self.files
    }

    /// The number of rows to which it gave this verdict.
    pub fn count(&self, status: Status) -> usize {
        STATUSES.iter().position(|it| *it == status).map_or(0, |at| self.verdicts[at])
    }

    /// The number of rows with this outcome.
    pub fn count_outcome(&self, outcome: Outcome) -> usize {
        self.outcomes.get(&outcome).copied().unwrap_or(0)
    }

    /// What came of the erased signatures.
    pub fn signatures(&self) -> Signatures {
        self.signatures
    }

    /// The same for the bindings that have `feature`, or with `None` for those that have none.
    pub fn signatures_with(&self, feature: Option<Feature>) -> Signatures {
        self.by_feature.get(&feature).copied().unwrap_or_default()
    }

    /// The time on the clock that inference took, without parsing and the other shared stages.
    /// For GHC, it is the time of its whole runs.
    pub fn time(&self) -> Duration {
        self.statistics.time(Stage::Infer)
    }

    /// The time that it took besides to infer each binding without its signature.
    pub fn erasing_time(&self) -> Duration {
        self.erasing.time(Stage::Infer)
    }

    /// What the engine counted, by name.
    pub fn work(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.statistics.work()
    }

    pub(super) fn rows(&self) -> usize {
        self.verdicts.iter().sum()
    }

    pub(super) fn milliseconds(&self) -> f64 {
        self.time().as_secs_f64() * 1e3
    }

    pub(super) fn erasing_milliseconds(&self) -> f64 {
        self.erasing_time().as_secs_f64() * 1e3
    }

    pub(super) fn work_text(&self) -> String {
        self.work().map(|(name, count)| format!("{name} {count}")).collect::<Vec<_>>().join(", ")
    }
}

/// The name of a feature, or of having none.
pub(super) fn feature_name(feature: Option<Feature>) -> &'static str {
    feature.map_or("none of these", Feature::as_str)
}

/// Each feature, and then none.
pub(super) fn features() -> impl Iterator<Item = Option<Feature>> {
    Feature::ALL.iter().copied().map(Some).chain([None])
}

/// What is counted over all files before any rows are dropped.
#[derive(Clone)]
pub(super) struct Summary {
    pub(super) files: usize,
    pub(super) agreements: BTreeMap<Agreement, usize>,
    /// For any two engines, the number of rows on which they disagree.
    pub(super) disagreements: Vec<Vec<usize>>,
    /// The number of rows whose blame differs.
    pub(super) blame_differs: usize,
    /// In the order of their first files, each with its totals by column.
    pub(super) packages: Vec<(String, Vec<Totals>)>,
}

impl Summary {
    pub(super) fn new(columns: usize, files: &[ComparedFile]) -> Summary {
        let rows = || files.iter().flat_map(ComparedFile::rows);
        let mut agreements = BTreeMap::new();
        for row in rows() {
            *agreements.entry(row.agreement()).or_default() += 1;
        }
        let count = |a, b| rows().filter(|row| disagree(row, a, b)).count();
        let disagreements = (0..columns).map(|a| (0..columns).map(|b| count(a, b)).collect());
        Summary {
            files: files.len(),
            agreements,
            disagreements: disagreements.collect(),
            blame_differs: rows().filter(|row| row.blame_differs()).count(),
            packages: by_package(columns, files),
        }
    }

    pub(super) fn rows(&self) -> usize {
        self.agreements.values().sum()
    }

    /// Such as `5 bindings in 1 file: equal 4, verdicts differ 1`.
    pub(super) fn sentence(&self) -> String {
        let mut sentence =
            format!("{} in {}", counted(self.rows(), "binding"), counted(self.files, "file"));
        if self.rows() > 0 {
            let counts =
                self.agreements.iter().map(|(it, count)| format!("{} {count}", it.as_str()));
            sentence += &format!(": {}", counts.collect::<Vec<_>>().join(", "));
        }
        if self.blame_differs > 0 {
            sentence += &format!("; blame differs on {}", self.blame_differs);
        }
        sentence
    }
}

fn by_package(columns: usize, files: &[ComparedFile]) -> Vec<(String, Vec<Totals>)> {
    let mut members: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (position, file) in files.iter().enumerate() {
        members.entry(file.package()).or_default().push(position);
    }
    let mut packages = Vec::from_iter(members);
    packages.sort_by_key(|(_, members)| members[0]);
    let totals =
        |members: &[usize], column| Totals::new(column, members.iter().map(|&it| &files[it]));
    packages
        .into_iter()
        .map(|(name, members)| {
            (name.to_owned(), (0..columns).map(|it| totals(&members, it)).collect())
        })
        .collect()
}

pub(super) fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn disagree(row: &Row, one: usize, other: usize) -> bool {
    let accepts = |at: usize| row.cells()[at].as_ref().map(|it| it.status() == Status::Accepted);
    accepts(one).zip(accepts(other)).is_some_and(|(a, b)| a != b)
        || row.relations.differ(one, other)
}

//! Sums over all files: by engine, and by agreement.

use std::collections::BTreeMap;
use std::time::Duration;

use tylab_driver::{CheckedModule, Stage, Statistics, Status};

use super::{Agreement, ComparedFile, Row};

pub(super) const STATUSES: [Status; 3] = [Status::Accepted, Status::Rejected, Status::Unsupported];

/// One engine's verdicts, time and work, over the files that it read.
#[derive(Clone, Debug)]
pub struct Totals {
    files: usize,
    verdicts: [usize; 3],
    statistics: Statistics,
}

impl Totals {
    pub(super) fn new<'a>(
        engine: usize,
        files: &[ComparedFile],
        modules: impl Iterator<Item = &'a CheckedModule>,
    ) -> Totals {
        let cells =
            || files.iter().flat_map(ComparedFile::rows).flat_map(|row| &row.cells()[engine]);
        let verdicts = STATUSES.map(|status| cells().filter(|it| it.status() == status).count());
        let mut totals = Totals { files: 0, verdicts, statistics: Statistics::default() };
        for module in modules {
            totals.files += 1;
            totals.statistics.add(module.statistics());
        }
        totals
    }

    /// The number of files that the engine read.
    pub fn files(&self) -> usize {
        self.files
    }

    /// The number of rows to which it gave this verdict.
    pub fn count(&self, status: Status) -> usize {
        STATUSES.iter().position(|it| *it == status).map_or(0, |at| self.verdicts[at])
    }

    /// The time on the clock that inference took, without parsing and the other shared stages.
    pub fn time(&self) -> Duration {
        self.statistics.time(Stage::Infer)
    }

    /// What the engine counted, by name.
    pub fn work(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.statistics.work()
    }

    pub(super) fn milliseconds(&self) -> f64 {
        self.time().as_secs_f64() * 1e3
    }

    pub(super) fn work_text(&self) -> String {
        self.work().map(|(name, count)| format!("{name} {count}")).collect::<Vec<_>>().join(", ")
    }
}

#[derive(Clone)]
pub(super) struct Summary {
    pub(super) files: usize,
    pub(super) agreements: BTreeMap<Agreement, usize>,
    /// For any two engines, the number of rows on which they disagree.
    pub(super) disagreements: Vec<Vec<usize>>,
}

impl Summary {
    pub(super) fn new(engines: usize, files: &[ComparedFile]) -> Summary {
        let rows = || files.iter().flat_map(ComparedFile::rows);
        let mut agreements = BTreeMap::new();
        rows().for_each(|row| *agreements.entry(row.agreement()).or_default() += 1);
        let count = |a, b| rows().filter(|row| disagree(row, a, b)).count();
        let disagreements = (0..engines).map(|a| (0..engines).map(|b| count(a, b)).collect());
        Summary { files: files.len(), agreements, disagreements: disagreements.collect() }
    }

    pub(super) fn rows(&self) -> usize {
        self.agreements.values().sum()
    }

    /// Such as `5 bindings in 1 file: equal 4, verdicts differ 1`.
    pub(super) fn sentence(&self) -> String {
        let counts = self.agreements.iter().map(|(it, count)| format!("{} {count}", it.as_str()));
        let whole =
            format!("{} in {}", counted(self.rows(), "binding"), counted(self.files, "file"));
        if self.rows() == 0 {
            whole
        } else {
            format!("{whole}: {}", counts.collect::<Vec<_>>().join(", "))
        }
    }
}

pub(super) fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn disagree(row: &Row, one: usize, other: usize) -> bool {
    let accepts = |at: usize| row.cells()[at].as_ref().map(|it| it.status() == Status::Accepted);
    accepts(one).zip(accepts(other)).is_some_and(|(a, b)| a != b)
        || row.relations.differ(one, other)
}

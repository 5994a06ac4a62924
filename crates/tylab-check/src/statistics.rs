//! Where a check's time and work went.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// A step on the way from a file to its verdicts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
#[non_exhaustive]
pub enum Stage {
    /// Finding, reading and decoding files.
    Read,
    /// Lexing and parsing.
    Parse,
    /// Resolving names, and finding binding groups.
    Resolve,
    /// Kinds, classes and instances.
    Kinds,
    /// The engine's work, with certification.
    Infer,
    /// Looking for missing and redundant patterns.
    Patterns,
    /// Trying fixes.
    Fixes,
}

impl Stage {
    /// The stage's name in tables.
    pub fn as_str(self) -> &'static str {
        match self {
            Stage::Read => "read",
            Stage::Parse => "parse",
            Stage::Resolve => "resolve",
            Stage::Kinds => "kinds",
            Stage::Infer => "infer",
            Stage::Patterns => "patterns",
            Stage::Fixes => "fixes",
        }
    }
}

/// Times by stage, and the counts that engines keep of their work.
#[derive(Clone, Default, Debug)]
pub struct Statistics {
    times: BTreeMap<Stage, Duration>,
    work: BTreeMap<&'static str, u64>,
    pub(crate) units_inferred: usize,
}

impl Statistics {
    /// The time on the clock of each stage that ran, summed over modules.
    pub fn times(&self) -> impl Iterator<Item = (Stage, Duration)> {
        self.times.iter().map(|(stage, time)| (*stage, *time))
    }

    /// The time of one stage.
    pub fn time(&self, stage: Stage) -> Duration {
        self.times.get(&stage).copied().unwrap_or_default()
    }

    /// What the engines counted, by name. A count whose name starts with `peak` is the highest
    /// of any binding group, and the others are sums.
    pub fn work(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.work.iter().map(|(name, count)| (*name, *count))
    }

    /// The number of binding groups that an engine typed.
    pub fn units_inferred(&self) -> usize {
        self.units_inferred
    }

    /// Adds another check's figures to these.
    pub fn add(&mut self, other: &Statistics) {
        other.times().for_each(|(stage, time)| self.add_time(stage, time));
        other.work().for_each(|(name, count)| self.add_work(name, count));
        self.units_inferred += other.units_inferred;
    }

    #[doc(hidden)]
    pub fn add_time(&mut self, stage: Stage, time: Duration) {
        *self.times.entry(stage).or_default() += time;
    }

    pub(crate) fn add_work(&mut self, name: &'static str, count: u64) {
        let total = self.work.entry(name).or_default();
        *total = if name.starts_with("peak") { count.max(*total) } else { *total + count };
    }

    pub(crate) fn timed<R>(&mut self, stage: Stage, work: impl FnOnce() -> R) -> R {
        let started = Instant::now();
        let result = work();
        self.add_time(stage, started.elapsed());
        result
    }
}

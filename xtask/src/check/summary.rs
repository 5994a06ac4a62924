//! The failures, and the counts by engine and by folder.

use std::collections::BTreeMap;

use super::judge::Outcome;
use super::{Job, engine_of};

/// A longer reason is cut.
const LONGEST_REASON: usize = 300;

pub(super) fn write(jobs: &[Job], outcomes: &[Outcome]) -> String {
    let results = || jobs.iter().zip(outcomes);
    let mut text = String::new();
    for (job, outcome) in results() {
        for fault in &outcome.faults {
            let reason: String = fault.reason.chars().take(LONGEST_REASON).collect();
            let (file, line, spec, subject) =
                (job.file.display(), fault.line, &job.spec, &fault.subject);
            text += &format!("{file}:{line}: {spec} {subject}\n    {reason}\n");
        }
    }
    text +=
        &table("engine", results().map(|(job, outcome)| (engine_of(&job.spec).into(), outcome)));
    text += &table("folder", results().map(|(job, it)| (job.folder.display().to_string(), it)));
    let plain = || results().filter(|(job, _)| job.expectations.is_empty());
    if let files @ 1.. = plain().count() {
        let rejected = plain().filter(|(_, outcome)| outcome.has_errors).count();
        text += &format!("\nwithout expectations: {} accepted, {rejected} not\n", files - rejected);
    }
    let passed: usize = outcomes.iter().map(|outcome| outcome.passed).sum();
    let failed: usize = outcomes.iter().map(|outcome| outcome.faults.len()).sum();
    text + &format!("\n{passed} passed, {failed} failed\n")
}

fn table<'a>(heading: &str, rows: impl Iterator<Item = (String, &'a Outcome)>) -> String {
    let mut totals = BTreeMap::<String, [usize; 3]>::new();
    for (key, outcome) in rows {
        let [runs, passed, failed] = totals.entry(key).or_default();
        *runs += 1;
        *passed += outcome.passed;
        *failed += outcome.faults.len();
    }
    let width = totals.keys().map(|key| key.chars().count()).fold(heading.len(), usize::max);
    let mut text = format!("\n{heading:width$}    runs  passed  failed\n");
    for (key, [runs, passed, failed]) in totals {
        text += &format!("{key:width$}  {runs:6}  {passed:6}  {failed:6}\n");
    }
    text
}

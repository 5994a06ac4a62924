//! A comparison as plain tables, which each format then writes in its own way.

use std::ops::Range;

use super::totals::{feature_name, features};
use super::{Cell, ComparedFile, Comparison, Row, Signature, Totals};
use crate::{Outcome, grid};

/// A longer type is shortened where each answer has a line.
const WIDEST: usize = 400;

/// A table whose first row is its header.
pub(super) struct Table {
    pub(super) title: Entry,
    pub(super) rows: Vec<Vec<Entry>>,
    /// The columns that hold figures.
    pub(super) numeric: Range<usize>,
    pub(super) note: Option<String>,
}

/// The text of a table's cell.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) text: String,
    pub(super) is_code: bool,
}

fn prose(text: impl ToString) -> Entry {
    Entry { text: text.to_string(), is_code: false }
}

fn code(text: impl ToString) -> Entry {
    Entry { text: text.to_string(), is_code: true }
}

impl Table {
    fn of_file(file: &ComparedFile, rows: Vec<Vec<Entry>>) -> Table {
        Table { title: code(file.path()), rows, numeric: 0..0, note: file.footnote() }
    }

    /// A table with a name at the start of each row, and figures after it.
    fn of_figures(title: &str, rows: Vec<Vec<Entry>>, note: Option<String>) -> Table {
        Table { title: prose(title), numeric: 1..rows[0].len(), rows, note }
    }

    /// Moves the last column into a table of its own, beside a copy of the first.
    pub(super) fn split_off_last_column(&mut self, title: &str) -> Table {
        let rows =
            self.rows.iter_mut().map(|row| [row[0].clone()].into_iter().chain(row.pop()).collect());
        Table { title: prose(title), rows: rows.collect(), numeric: 0..0, note: None }
    }

    pub(super) fn texts(&self) -> Vec<Vec<String>> {
        self.rows.iter().map(|row| row.iter().map(|it| it.text.clone()).collect()).collect()
    }
}

/// The files that have rows to show.
pub(super) fn listed(comparison: &Comparison) -> impl Iterator<Item = &ComparedFile> {
    comparison.files.iter().filter(|file| !file.rows.is_empty())
}

fn readers(comparison: &Comparison, file: &ComparedFile) -> impl Iterator<Item = Entry> {
    file.readers().map(|at| code(&comparison.checkers[at]))
}

/// A row for each binding, and a column for each engine that reads the file.
pub(super) fn by_engine(comparison: &Comparison, file: &ComparedFile) -> Table {
    let mut header = vec![prose("binding")];
    if comparison.is_erased {
        header.push(prose("written"));
    }
    header.extend(readers(comparison, file).chain([prose("relation")]));
    let mut rows = vec![header];
    for row in &file.rows {
        let entry =
            |cell: &Cell| Entry { text: cell.labelled(), is_code: cell.type_text().is_some() };
        let mut line = vec![code(row.name())];
        if comparison.is_erased {
            line.push(row.erased_signature().map_or(prose(""), code));
        }
        line.extend(row.cells().iter().flatten().map(entry).chain([prose(row.relation_text())]));
        rows.push(line);
    }
    Table::of_file(file, rows)
}

/// A line for each distinct answer. It is as wide for eight engines as for two.
pub(super) fn by_answer(comparison: &Comparison, file: &ComparedFile) -> Table {
    let second = if comparison.is_erased { "signature" } else { "relation" };
    let mut lines = vec![["binding", second, "engines", "type or error"].map(prose).to_vec()];
    for row in &file.rows {
        let first = lines.len();
        if let Some(written) = row.erased_signature() {
            lines.push(vec![
                prose(""),
                prose("written"),
                prose(""),
                code(grid::shortened(written, WIDEST)),
            ]);
        }
        for (cell, engines) in distinct_answers(comparison, row) {
            let is_all = engines.len() == comparison.checkers.len() && engines.len() > 1;
            let engines = if is_all { prose("all") } else { code(engines.join(" ")) };
            let answer = Entry {
                text: grid::shortened(&cell.brief(), WIDEST),
                is_code: cell.type_text().is_some(),
            };
            lines.push(vec![
                prose(""),
                prose(cell.signature().map_or("", Signature::as_str)),
                engines,
                answer,
            ]);
        }
        for note in row.notes() {
            lines.push(vec![prose(""), prose(""), prose(""), code(format!("-- {note}"))]);
        }
        lines[first][0] = code(row.name());
        if !comparison.is_erased {
            lines[first][1] = prose(row.agreement().as_str());
        }
    }
    Table::of_file(file, lines)
}

/// One cell for each answer in `row`, with the engines that give it.
fn distinct_answers<'a>(comparison: &Comparison, row: &'a Row) -> Vec<(&'a Cell, Vec<String>)> {
    let mut answers: Vec<(&Cell, Vec<String>)> = Vec::new();
    for (engine, cell) in comparison.checkers.iter().zip(row.cells()) {
        let Some(cell) = cell else { continue };
        match answers.iter_mut().find(|(known, _)| known.labelled() == cell.labelled()) {
            Some((_, engines)) => engines.push(engine.to_string()),
            None => answers.push((cell, vec![engine.to_string()])),
        }
    }
    answers
}

/// A tick or a cross for each binding and engine.
pub(super) fn ticks(comparison: &Comparison, file: &ComparedFile) -> Table {
    let mut rows = vec![[prose("binding")].into_iter().chain(readers(comparison, file)).collect()];
    let mut used = Vec::new();
    for row in &file.rows {
        let marks: Vec<_> = file.readers().map(|column| mark(row, column)).collect();
        rows.push([code(row.name())].into_iter().chain(marks.iter().map(prose)).collect());
        used.extend(marks);
    }
    let legend = [
        (
            "✓",
            if comparison.is_erased {
                "accepted, with the written type if there was one"
            } else {
                "accepted"
            },
        ),
        (
            "✓+",
            if comparison.is_erased {
                "with a more general type"
            } else {
                "with a more general type than another's"
            },
        ),
        ("≠", "with another type"),
        ("✗", "ill typed"),
        ("–", "beyond the engine"),
        ("?", "unread"),
    ];
    let legend = legend.iter().filter(|(mark, _)| used.contains(mark));
    let legend: Vec<_> = legend.map(|(mark, meaning)| format!("{mark} {meaning}")).collect();
    Table { note: Some(legend.join("; ") + "."), ..Table::of_file(file, rows) }
}

fn mark(row: &Row, column: usize) -> &'static str {
    let Some(cell) = &row.cells()[column] else { return "" };
    match (cell.outcome(), cell.signature()) {
        (Outcome::Accepted, Some(Signature::MoreGeneral)) => "✓+",
        (Outcome::Accepted, Some(Signature::Other)) => "≠",
        (Outcome::Accepted, None) if row.relations.is_more_general(column) => "✓+",
        (Outcome::Accepted, _) => "✓",
        (Outcome::IllTyped, _) => "✗",
        (Outcome::Beyond, _) => "–",
        (Outcome::Unread, _) => "?",
    }
}

/// The tables that follow those of the files. The totals by engine come first.
pub(super) fn summaries(comparison: &Comparison) -> Vec<Table> {
    let mut tables = vec![totals(comparison)];
    if comparison.is_erased {
        tables.extend([signatures(comparison), by_feature(comparison)]);
    }
    if comparison.summary.packages.len() > 1 {
        tables.push(by_package(comparison));
    }
    tables
}

fn totals(comparison: &Comparison) -> Table {
    let outcomes = Outcome::ALL.iter().map(|it| it.as_str());
    let header = ["engine", "files"].into_iter().chain(outcomes).chain(["ms", "work"]);
    let mut rows: Vec<Vec<Entry>> = vec![header.map(prose).collect()];
    for (engine, totals) in comparison.checkers.iter().zip(&comparison.totals) {
        let mut row = vec![prose(engine), prose(totals.files())];
        row.extend(Outcome::ALL.iter().map(|&it| prose(totals.count_outcome(it))));
        row.extend([prose(format!("{:.2}", totals.milliseconds())), prose(totals.work_text())]);
        rows.push(row);
    }
    let note = Some(comparison.summary.sentence() + ".");
    Table { numeric: 1..rows[0].len() - 1, ..Table::of_figures("Totals", rows, note) }
}

fn signatures(comparison: &Comparison) -> Table {
    let relations = Signature::ALL.iter().map(|it| it.as_str());
    let header = ["engine", "erased"].into_iter().chain(relations).chain([
        "fails too",
        "does without",
        "ms",
    ]);
    let mut rows = vec![header.map(prose).collect()];
    for (engine, totals) in comparison.checkers.iter().zip(&comparison.totals) {
        let signatures = totals.signatures();
        let share = 100.0 * signatures.dispensable() as f64 / signatures.all().max(1) as f64;
        let mut row = vec![prose(engine), prose(signatures.all())];
        row.extend(Signature::ALL.iter().map(|&it| prose(signatures.count(it))));
        row.extend([prose(signatures.failing_with_it_too()), prose(format!("{share:.1}%"))]);
        row.push(prose(format!("{:.2}", totals.erasing_milliseconds())));
        rows.push(row);
    }
    let note = "An engine does without a signature if it infers the same type or a more general one. \
                Of those needed, \"fails too\" counts the bindings that it does not accept with the signature either.";
    Table::of_figures("Signatures", rows, Some(note.to_owned()))
}

fn by_feature(comparison: &Comparison) -> Table {
    let mut rows = vec![header_with_engines(comparison, &["feature", "erased"])];
    for feature in features() {
        let signatures = comparison.totals.iter().map(|it| it.signatures_with(feature));
        rows.push(parts_of_wholes(
            feature_name(feature),
            signatures.map(|it| (it.dispensable(), it.all())),
        ));
    }
    Table::of_figures("Signatures that each engine does without, by feature", rows, None)
}

fn by_package(comparison: &Comparison) -> Table {
    let (title, whole) = match comparison.is_erased {
        true => ("Signatures that each engine does without, by package", "erased"),
        false => ("Bindings that each engine accepts, by package", "read"),
    };
    let share = |totals: &Totals| match comparison.is_erased {
        true => (totals.signatures().dispensable(), totals.signatures().all()),
        false => (
            totals.count_outcome(Outcome::Accepted),
            totals.rows() - totals.count_outcome(Outcome::Unread),
        ),
    };
    let mut rows = vec![header_with_engines(comparison, &["package", "unread", whole])];
    for (name, totals) in &comparison.summary.packages {
        let widest = totals.iter().max_by_key(|it| share(it).1);
        let mut row = parts_of_wholes(name, totals.iter().map(share));
        row.insert(1, prose(widest.map_or(0, |it| it.count_outcome(Outcome::Unread))));
        rows.push(row);
    }
    Table::of_figures(title, rows, None)
}

fn header_with_engines(comparison: &Comparison, start: &[&str]) -> Vec<Entry> {
    start.iter().map(prose).chain(comparison.checkers.iter().map(prose)).collect()
}

/// The largest whole, and then each engine's part. An engine that has read less shows its own whole.
fn parts_of_wholes(name: &str, shares: impl Iterator<Item = (usize, usize)> + Clone) -> Vec<Entry> {
    let largest = shares.clone().map(|(_, whole)| whole).max().unwrap_or(0);
    let entry = |(part, whole)| {
        if whole == largest { prose(part) } else { prose(format!("{part}/{whole}")) }
    };
    [prose(name), prose(largest)].into_iter().chain(shares.map(entry)).collect()
}

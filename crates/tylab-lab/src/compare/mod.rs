//! Bindings by engines: who accepts what, with which type, and at what cost.
//!
//! `experiment.rs` runs the checks. `file.rs` and `cell.rs` set their answers side by side, and
//! `totals.rs` sums them. `tables.rs` lays all that out, and each format has a file of its own.

mod agreement;
mod cell;
mod csv;
mod experiment;
mod file;
mod generality;
mod html;
mod json;
mod latex;
mod markdown;
mod tables;
mod terminal;
mod totals;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use tylab_diagnostics::Phase;
use tylab_driver::{Report, Session, Spec};

pub use self::agreement::Agreement;
pub use self::cell::{Cell, Signature};
pub use self::experiment::Experiment;
pub use self::file::{ComparedFile, Row};
pub use self::totals::{Signatures, Totals};
use crate::Checker;

/// What several engines make of the same files.
///
/// ```
/// use tylab_driver::{Memory, Session, Settings};
/// use tylab_lab::{Agreement, Comparison};
///
/// let files = Memory::new().with("Demo.hs", "twice f = f . f");
/// let mut session = Session::with_files(Settings::new(), files);
/// let comparison = Comparison::run(&mut session, &["w".parse()?, "top".parse()?], &["Demo.hs"]);
/// assert_eq!(comparison.files()[0].rows()[0].agreement(), Agreement::Equal);
/// # Ok::<(), tylab_driver::SpecError>(())
/// ```
#[derive(Clone)]
pub struct Comparison {
    checkers: Vec<Checker>,
    engines: Vec<Spec>,
    files: Vec<ComparedFile>,
    totals: Vec<Totals>,
    summary: totals::Summary,
    unreadable: Vec<tylab_driver::InputError>,
    skipped: Vec<PathBuf>,
    has_fault: bool,
    is_erased: bool,
    is_ticked: bool,
}

/// How a [`Comparison`] is written.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Format {
    /// Text that fits a terminal.
    Table {
        /// The terminal's columns.
        width: usize,
    },
    /// One JSON object.
    Json,
    /// One record for each binding and engine.
    Csv,
    /// Tables in GitHub's Markdown.
    Markdown,
    /// Tables for a LaTeX document that uses `booktabs` and `longtable`.
    Latex,
    /// One page that needs no other file and no script.
    Html,
}

impl Comparison {
    /// Checks `paths` with each engine in turn, under the session's other settings. With no
    /// `engines`, each file gets all those that can read it. An [`Experiment`] has more choices.
    pub fn run(session: &mut Session, engines: &[Spec], paths: &[impl AsRef<Path>]) -> Comparison {
        engines.iter().cloned().fold(Experiment::new(), Experiment::column).run(session, paths)
    }

    /// Compares checks of the same paths.
    pub fn new(runs: &[(Spec, Report)]) -> Comparison {
        experiment::compare_reports(runs)
    }

    /// `whole` is a check of all the paths, and `reports` are those of the columns.
    fn of_files(
        checkers: Vec<Checker>,
        files: Vec<ComparedFile>,
        whole: Option<&Report>,
        reports: &[&Report],
        is_erased: bool,
    ) -> Comparison {
        let read: FxHashSet<&str> = files.iter().map(ComparedFile::path).collect();
        let named = whole.into_iter().flat_map(Report::named_modules);
        let unread = named.filter(|module| !read.contains(module.source().path()));
        let cells = files.iter().flat_map(ComparedFile::rows).flat_map(Row::cells).flatten();
        let mut errors = cells.filter_map(Cell::error);
        Comparison {
            skipped: unread.map(|module| module.path().to_owned()).collect(),
            totals: (0..checkers.len()).map(|column| Totals::new(column, files.iter())).collect(),
            summary: totals::Summary::new(checkers.len(), &files),
            unreadable: whole.map_or(Vec::new(), |it| it.unreadable().to_vec()),
            has_fault: reports.iter().any(|report| report.exit_status() == 3)
                || errors.any(|it| it.code.phase() == Phase::Internal),
            engines: checkers.iter().filter_map(Checker::engine).cloned().collect(),
            checkers,
            files,
            is_erased,
            is_ticked: false,
        }
    }

    /// The columns, in the order of each row's cells.
    pub fn columns(&self) -> &[Checker] {
        &self.checkers
    }

    /// The engines: all the columns, unless GHC is among those.
    pub fn engines(&self) -> &[Spec] {
        &self.engines
    }

    /// The files that were named, by their own path or a folder's.
    pub fn files(&self) -> &[ComparedFile] {
        &self.files
    }

    /// Verdicts, time and work, by column.
    pub fn totals(&self) -> &[Totals] {
        &self.totals
    }

    /// The paths that gave nothing to compare.
    pub fn unreadable(&self) -> &[tylab_driver::InputError] {
        &self.unreadable
    }

    /// The files in a language that none of the engines reads.
    pub fn skipped(&self) -> &[PathBuf] {
        &self.skipped
    }

    /// Whether any check ran into a fault of tylab's own, such as a refused certificate.
    pub fn has_fault(&self) -> bool {
        self.has_fault
    }

    /// Drops the rows on which the engines agree, and the files that have no others. The totals
    /// still count all.
    pub fn keep_disagreements(&mut self) {
        self.keep_rows(|row| row.agreement().is_disagreement());
    }

    /// Drops all but the rows that are `wanted`, and the files that have none of those. The totals
    /// still count all.
    pub fn keep_rows(&mut self, wanted: impl Fn(&Row) -> bool) {
        for file in &mut self.files {
            file.rows.retain(&wanted);
        }
        self.files.retain(|file| !file.rows.is_empty());
    }

    /// From now on, text, Markdown and LaTeX show a tick or a cross in the place of each type or error.
    pub fn show_as_matrix(&mut self) {
        self.is_ticked = true;
    }

    /// Writes the rows and the totals. CSV holds one table, and so only the rows.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Table { width } => terminal::write(self, width, out),
            Format::Json => json::write(self, out),
            Format::Csv => csv::rows(self, out),
            Format::Markdown => markdown::write(self, out),
            Format::Latex => latex::write(self, out),
            Format::Html => out.write_all(html::page(self).as_bytes()),
        }
    }

    /// Writes the totals alone.
    pub fn write_totals(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Csv => csv::totals(self, out),
            _ => Comparison { files: Vec::new(), ..self.clone() }.write(format, out),
        }
    }
}

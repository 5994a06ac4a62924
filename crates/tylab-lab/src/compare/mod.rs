//! Bindings by engines: who accepts what, with which type, and at what cost.

mod agreement;
mod file;
mod html;
mod json;
mod tables;
mod terminal;
mod totals;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_driver::{CheckedModule, Report, Session, Spec};

pub use self::agreement::Agreement;
pub use self::file::{Cell, ComparedFile, Row};
pub use self::totals::Totals;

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
    engines: Vec<Spec>,
    files: Vec<ComparedFile>,
    totals: Vec<Totals>,
    summary: totals::Summary,
    unreadable: Vec<tylab_driver::InputError>,
    skipped: Vec<PathBuf>,
    has_fault: bool,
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

/// Each engine but `auto`. `structural` comes last, since its types stand apart from all others.
fn all_engines() -> Vec<Spec> {
    let names = tylab_driver::engines().map(|it| it.name()).filter(|&name| name != "auto");
    let mut engines: Vec<Spec> = names.filter_map(|name| name.parse().ok()).collect();
    engines.sort_by_key(Spec::is_structural);
    engines
}

impl Comparison {
    /// Checks `paths` with each engine in turn, under the session's other settings. With no
    /// `engines`, each file gets all those that can read it.
    pub fn run(session: &mut Session, engines: &[Spec], paths: &[impl AsRef<Path>]) -> Comparison {
        let settings = session.settings().clone();
        let check = |engine: Spec| {
            session.set_settings(settings.clone().engine(engine.clone()));
            (engine, session.check(paths))
        };
        let chosen = if engines.is_empty() { all_engines() } else { engines.to_vec() };
        let runs: Vec<(Spec, Report)> = chosen.into_iter().map(check).collect();
        session.set_settings(settings);
        Comparison::of(&runs, engines.is_empty())
    }

    /// Compares checks of the same paths.
    pub fn new(runs: &[(Spec, Report)]) -> Comparison {
        Comparison::of(runs, false)
    }

    fn of(runs: &[(Spec, Report)], only_readers: bool) -> Comparison {
        let mut by_file = modules_by_file(runs);
        let mut engines: Vec<Spec> = runs.iter().map(|(engine, _)| engine.clone()).collect();
        if only_readers {
            by_file.iter_mut().for_each(|modules| file::keep_readers(modules));
            for idle in (0..engines.len()).rev() {
                if by_file.iter().all(|modules| modules[idle].is_none()) {
                    engines.remove(idle);
                    by_file.iter_mut().for_each(|modules| _ = modules.remove(idle));
                }
            }
        }
        let files: Vec<_> =
            by_file.iter().filter_map(|it| ComparedFile::new(&engines, it)).collect();
        let totals = |at| Totals::new(at, &files, by_file.iter().filter_map(|modules| modules[at]));
        let read: FxHashSet<&Path> =
            by_file.iter().flatten().flatten().map(|it| it.path()).collect();
        let named = runs.iter().take(1).flat_map(|(_, report)| report.named_modules());
        Comparison {
            skipped: named
                .map(|it| it.path())
                .filter(|it| !read.contains(it))
                .map(Path::to_owned)
                .collect(),
            totals: (0..engines.len()).map(totals).collect(),
            summary: totals::Summary::new(engines.len(), &files),
            unreadable: runs.first().map_or(Vec::new(), |(_, it)| it.unreadable().to_vec()),
            has_fault: runs.iter().any(|(_, report)| report.exit_status() == 3),
            engines,
            files,
        }
    }

    /// The engines, in the order of each row's cells.
    pub fn engines(&self) -> &[Spec] {
        &self.engines
    }

    /// The files that were named, by their own path or a folder's.
    pub fn files(&self) -> &[ComparedFile] {
        &self.files
    }

    /// Verdicts, time and work, by engine.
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
        for file in &mut self.files {
            file.rows.retain(|row| row.agreement().is_disagreement());
        }
        self.files.retain(|file| !file.rows.is_empty());
    }

    /// Writes the rows and the totals. CSV holds one table, and so only the rows.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Table { width } => terminal::write(self, width, out),
            Format::Json => json::write(self, out),
            Format::Csv => tables::csv(tables::records(self), out),
            Format::Markdown => tables::markdown(self, out),
            Format::Latex => tables::latex(self, out),
            Format::Html => out.write_all(html::page(self).as_bytes()),
        }
    }

    /// Writes the totals alone.
    pub fn write_totals(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Csv => tables::csv(tables::totals_records(self), out),
            _ => Comparison { files: Vec::new(), ..self.clone() }.write(format, out),
        }
    }
}

/// For each file, what each engine that reads its language made of it.
fn modules_by_file(runs: &[(Spec, Report)]) -> Vec<Vec<Option<&CheckedModule>>> {
    let (mut by_file, mut positions) = (Vec::new(), FxHashMap::default());
    for (at, (engine, report)) in runs.iter().enumerate() {
        for module in report.named_modules() {
            let position = *positions.entry(module.path()).or_insert_with(|| {
                by_file.push(vec![None; runs.len()]);
                by_file.len() - 1
            });
            let reads = engine.info().languages().contains(&module.language());
            by_file[position][at] = reads.then_some(&**module);
        }
    }
    by_file
}

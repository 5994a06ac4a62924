//! Running the checks that a comparison is made of.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Phase};
use tylab_driver::{CheckedModule, Report, Session, Spec};
use tylab_project::Dialect;
use tylab_threads::Threads;

use super::{ComparedFile, Comparison};
use crate::answers::Answers;
use crate::checker::{Checker, Who};
use crate::ghc::Ghc;

/// The columns of a comparison, and whether signatures are erased.
///
/// ```
/// use tylab_driver::{Memory, Session, Settings, Spec};
/// use tylab_lab::{Experiment, Signature};
///
/// let files = Memory::new().with("Demo.hs", "same :: Int -> Int\nsame x = x");
/// let mut session = Session::with_files(Settings::new(), files);
/// let experiment = Experiment::new().column("w".parse::<Spec>()?).erase_signatures(true);
/// let comparison = experiment.run(&mut session, &["Demo.hs"]);
/// let cell = comparison.files()[0].rows()[0].cells()[0].as_ref().unwrap();
/// assert_eq!((cell.type_text(), cell.signature()), (Some("a -> a"), Some(Signature::MoreGeneral)));
/// # Ok::<(), tylab_driver::SpecError>(())
/// ```
#[derive(Clone, Default, Debug)]
pub struct Experiment {
    checkers: Vec<Checker>,
    erases: bool,
}

/// For one file, the module of each column that reads it.
type Modules<'a> = Vec<Option<&'a CheckedModule>>;

impl Experiment {
    /// Until a column is added, each file gets all the engines that can read it.
    pub fn new() -> Experiment {
        Experiment::default()
    }

    /// Adds a column.
    #[must_use]
    pub fn column(mut self, checker: impl Into<Checker>) -> Experiment {
        self.checkers.push(checker.into());
        self
    }

    /// Whether each top-level binding is inferred without its own signature, while all others
    /// keep theirs.
    #[must_use]
    pub fn erase_signatures(self, erases: bool) -> Experiment {
        Experiment { erases, ..self }
    }

    /// Checks `paths` for each column, under the session's other settings.
    pub fn run(&self, session: &mut Session, paths: &[impl AsRef<Path>]) -> Comparison {
        let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
        let (mut checkers, reports) = match self.checkers.is_empty() {
            true => check_with_all_engines(session, &paths, self.erases),
            false => (self.checkers.clone(), check_for(&self.checkers, session, &paths)),
        };
        let mut reports: Vec<&Report> = reports.iter().collect();
        let mut files = modules_by_file(&checkers, &reports);
        let first = reports.first().copied();
        if self.checkers.is_empty() {
            files.iter_mut().for_each(keep_readers);
            for idle in (0..checkers.len()).rev() {
                if files.iter().all(|modules| modules[idle].is_none()) {
                    checkers.remove(idle);
                    reports.remove(idle);
                    files.iter_mut().for_each(|modules| _ = modules.remove(idle));
                }
            }
        }
        let threads = session.threads();
        let ghcs: Vec<Option<Ghc<'_>>> = (checkers.iter().zip(&reports))
            .map(|(checker, report)| match &checker.0 {
                Who::Ghc(oracle) => Some(Ghc::check(oracle, report, threads)),
                Who::Engine(_) => None,
            })
            .collect();
        let session = &*session;
        let answers = |column: usize, module| match &ghcs[column] {
            Some(ghc) => ghc.answers(module, self.erases, threads),
            None => {
                let mut answers = Answers::of_engine(module);
                if self.erases {
                    answers.erase(session.erase_each_signature(module));
                }
                answers
            }
        };
        let compared = compare_files(&checkers, &files, &paths, threads, answers);
        Comparison::of_files(checkers, compared, first, &reports, self.erases)
    }
}

/// Compares checks that have been made already.
pub(super) fn compare_reports(runs: &[(Spec, Report)]) -> Comparison {
    let checkers: Vec<Checker> = runs.iter().map(|(engine, _)| engine.clone().into()).collect();
    let reports: Vec<&Report> = runs.iter().map(|(_, report)| report).collect();
    let files = modules_by_file(&checkers, &reports);
    let compared =
        compare_files(&checkers, &files, &[], Threads::ONE, |_, it| Answers::of_engine(it));
    Comparison::of_files(checkers, compared, reports.first().copied(), &reports, false)
}

/// Tylab's reading for each column. GHC's is that of any engine with the usual libraries.
fn check_for(checkers: &[Checker], session: &mut Session, paths: &[&Path]) -> Vec<Report> {
    let usual = checkers
        .iter()
        .filter_map(Checker::engine)
        .find(|it| !it.is_class_free() && !it.is_structural());
    let reader = |checker: &Checker| checker.engine().or(usual).cloned().unwrap_or_default();
    let mut engines: Vec<Spec> = Vec::new();
    let mut positions = Vec::new();
    for engine in checkers.iter().map(reader) {
        positions.push(engines.iter().position(|it| *it == engine).unwrap_or(engines.len()));
        if positions.last() == Some(&engines.len()) {
            engines.push(engine);
        }
    }
    let reports = session.check_with_each(&engines, paths);
    positions.into_iter().map(|at| reports[at].clone()).collect()
}

/// Each engine but `auto`. `structural` comes last, as its types stand apart. It has libraries of
/// its own, and gets only the files whose names those have: on the others it would work for nothing.
/// It is left out if the experiment `erases` signatures, since its types cannot be held against them.
fn check_with_all_engines(
    session: &mut Session,
    paths: &[&Path],
    erases: bool,
) -> (Vec<Checker>, Vec<Report>) {
    let names = tylab_driver::engines().map(|it| it.name()).filter(|&name| name != "auto");
    let engines = names.filter_map(|name| name.parse().ok());
    let (structural, usual): (Vec<Spec>, Vec<Spec>) = engines.partition(Spec::is_structural);
    let structural = if erases { Vec::new() } else { structural };
    let mut reports = session.check_with_each(&usual, paths);
    let mut fewest: FxHashMap<PathBuf, usize> = FxHashMap::default();
    for module in reports.iter().flat_map(Report::named_modules) {
        let count = unresolved(module.diagnostics());
        let least = fewest.entry(module.path().to_owned()).or_insert(count);
        *least = count.min(*least);
    }
    for engine in &structural {
        let mut files = session.errors_before_inference(engine, paths);
        files.retain(|(path, errors)| fewest.get(path).is_none_or(|&it| unresolved(errors) <= it));
        let readable: Vec<PathBuf> = files.into_iter().map(|(path, _)| path).collect();
        reports.extend(session.check_with_each(std::slice::from_ref(engine), &readable));
    }
    (usual.into_iter().chain(structural).map(Checker::from).collect(), reports)
}

/// How many of `diagnostics` say that a name or a construct is unknown.
fn unresolved(diagnostics: &[Diagnostic]) -> usize {
    let errors = diagnostics.iter().filter(|it| it.is_error());
    errors.filter(|it| matches!(it.code.phase(), Phase::Scope | Phase::Unsupported)).count()
}

/// Takes out the engines that cannot read the file: for its pragma `Subtyping`, or for the names
/// and classes that their own libraries lack.
fn keep_readers(modules: &mut Modules<'_>) {
    let fewest = modules.iter().flatten().map(|module| unresolved(module.diagnostics())).min();
    let reads = |module: &&CheckedModule| match module.dialect() {
        Some(Dialect::Subtyping) => module.engine() == "subtype",
        _ if module.engine() == "structural" => Some(unresolved(module.diagnostics())) == fewest,
        _ => true,
    };
    modules.iter_mut().for_each(|module| *module = module.filter(reads));
}

/// For each file, what each column that reads its language has for it.
fn modules_by_file<'a>(checkers: &[Checker], reports: &[&'a Report]) -> Vec<Modules<'a>> {
    let (mut by_file, mut positions) = (Vec::new(), FxHashMap::default());
    for (column, (checker, report)) in checkers.iter().zip(reports).enumerate() {
        for module in report.named_modules() {
            let position = *positions.entry(module.path()).or_insert_with(|| {
                by_file.push(vec![None; checkers.len()]);
                by_file.len() - 1
            });
            by_file[position][column] = checker.reads(module.language()).then_some(&**module);
        }
    }
    by_file
}

/// `answers` gives what a column says of its module.
fn compare_files<'a>(
    checkers: &[Checker],
    files: &[Modules<'a>],
    paths: &[&Path],
    threads: Threads<'_>,
    answers: impl Fn(usize, &'a CheckedModule) -> Answers<'a> + Sync,
) -> Vec<ComparedFile> {
    let packages = package_names(files, paths);
    let compared = threads.map(files.len(), |file| {
        let columns =
            threads.map(checkers.len(), |column| Some(answers(column, files[file][column]?)));
        ComparedFile::new(checkers, columns, packages[file].clone())
    });
    compared.into_iter().flatten().collect()
}

/// For each file, the name of its package, or else the one of `paths` that it was found under.
/// Packages that share a name are told apart by their folders.
fn package_names(files: &[Modules<'_>], paths: &[&Path]) -> Vec<String> {
    let modules = || files.iter().map(|modules| modules.iter().flatten().next());
    let packages: FxHashSet<_> = modules().filter_map(|it| it?.input().package.as_ref()).collect();
    let name = |module: &CheckedModule| match &module.input().package {
        Some((name, _)) if packages.iter().filter(|it| it.0 == *name).count() == 1 => {
            name.to_string()
        }
        Some((name, description)) => {
            format!("{name} ({})", description.parent().unwrap_or(description).display())
        }
        None => {
            match paths.iter().find(|it| module.path().starts_with(it) && module.path() != **it) {
                Some(folder) => folder.display().to_string(),
                None => "(no package)".to_owned(),
            }
        }
    };
    modules().map(|module| module.copied().map(name).unwrap_or_default()).collect()
}

//! Checking again and again, and keeping what an edit did not touch.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use rustc_hash::FxHashMap;
use tylab_check::prompt::{self, Typed};
use tylab_check::{Cancel, CheckedModule, Context, Report, Stage, Statistics, bundled};
use tylab_project::load::{self, Graph};
use tylab_project::{Disk, FileSystem, Overlay};
use tylab_threads::{Pool, Threads};

use crate::pipeline::{Observer, Pipeline};
use crate::settings::Settings;

/// Less source than this is checked faster than threads are started.
const BYTES_WORTH_THREADS: usize = 24 << 10;

/// Checks files, and remembers the results for the next check.
///
/// A module is checked again only if it or one of its imports changed. Within it, a binding group
/// is inferred again only if its text, a type that it reads or a declaration changed.
///
/// ```
/// use tylab_driver::{Memory, Session, Settings};
///
/// let mut session = Session::with_files(Settings::new(), Memory::new());
/// session.set_buffer("Demo.hs", "yes = True\nno = not 'y'\n");
/// assert!(session.check(&["Demo.hs"]).has_errors());
/// session.set_buffer("Demo.hs", "yes = True\nno = not yes\n");
/// let report = session.check(&["Demo.hs"]);
/// assert!(!report.has_errors());
/// assert_eq!(report.statistics().units_inferred(), 1);
/// ```
pub struct Session {
    pub(crate) settings: Settings,
    files: Overlay,
    is_on_disk: bool,
    pool: Pool,
    observer: Option<Box<Observer>>,
    pub(crate) previous: FxHashMap<PathBuf, Arc<CheckedModule>>,
}

impl Session {
    /// A session on the machine's files.
    pub fn new(settings: Settings) -> Session {
        Session { is_on_disk: true, ..Session::with_files(settings, Disk) }
    }

    /// The same, with a record of what each check sees of them.
    #[doc(hidden)]
    pub fn watching(settings: Settings, files: tylab_project::Watched) -> Session {
        Session { is_on_disk: true, ..Session::with_files(settings, files) }
    }

    /// A session that reads nothing but `files`. Its libraries are the bundled ones.
    pub fn with_files(settings: Settings, files: impl FileSystem + 'static) -> Session {
        Session {
            pool: Pool::new(settings.jobs),
            settings,
            files: Overlay::new(files),
            is_on_disk: false,
            observer: None,
            previous: FxHashMap::default(),
        }
    }

    /// The settings in force.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Changes the settings, and forgets all results. Buffers stay.
    pub fn set_settings(&mut self, settings: Settings) {
        if settings.jobs != self.settings.jobs {
            self.pool = Pool::new(settings.jobs);
        }
        self.settings = settings;
        self.previous.clear();
    }

    /// Reads `contents` for `path` from now on, whether or not there is a file.
    pub fn set_buffer(&mut self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) {
        self.files.set(path.as_ref(), Some(contents.into()));
    }

    /// Goes back to the file at `path`, and forgets the results for the buffer.
    pub fn close_buffer(&mut self, path: impl AsRef<Path>) {
        self.files.set(path.as_ref(), None);
        self.previous.remove(path.as_ref());
    }

    /// Runs `work`, and then puts the buffers back as they were.
    pub(crate) fn tentatively<R>(&mut self, work: impl FnOnce(&mut Session) -> R) -> R {
        let buffers = self.files.buffers.clone();
        let result = work(self);
        self.files.buffers = buffers;
        result
    }

    /// Calls `observer` with the number of modules done and the number in all, as each is done.
    pub fn on_progress(&mut self, observer: impl Fn(usize, usize) + Send + Sync + 'static) {
        self.observer = Some(Box::new(observer));
    }

    /// Checks files and folders, with all that they import.
    pub fn check(&mut self, paths: &[impl AsRef<Path>]) -> Report {
        self.check_until(paths, &Cancel::new()).expect("nobody else has the switch")
    }

    /// Like [`check`](Self::check), but gives `None` if cancelled. Finished modules are kept.
    pub fn check_until(&mut self, paths: &[impl AsRef<Path>], cancel: &Cancel) -> Option<Report> {
        let (mut statistics, started) = (Statistics::default(), Instant::now());
        let graph = self.load(paths);
        statistics.add_time(Stage::Read, started.elapsed());
        self.report(&graph, statistics, cancel)
    }

    /// Reads the modules at `paths`, and all that they import.
    pub(crate) fn load(&self, paths: &[impl AsRef<Path>]) -> Graph {
        let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
        let (options, prelude) = (self.settings.project_options(self.is_on_disk), || {
            drop(bundled::interface("Prelude"))
        });
        load::load(&self.files, &paths, &options, &self.pool, prelude)
    }

    /// Checks the bodies of the bundled library, which no other check looks at.
    pub fn check_library(&mut self) -> Report {
        let report = self.report(&load::library(), Statistics::default(), &Cancel::new());
        report.expect("nobody else has the switch")
    }

    /// Checks an expression, which sees all that the top level of the report's first module
    /// sees. The new report starts with a module that binds `it` to the expression. Ambiguous types
    /// are defaulted as at GHCi's prompt.
    pub fn check_expression(&self, report: &Report, text: &str) -> Report {
        prompt::expression(report, text, Typed::ToRun, self.context(Threads::ONE, &Cancel::new()))
    }

    /// The same, but `it` gets the expression's most general type, and so may not be fit to run.
    pub fn infer_expression(&self, report: &Report, text: &str) -> Report {
        let cancel = Cancel::new();
        prompt::expression(report, text, Typed::MostGenerally, self.context(Threads::ONE, &cancel))
    }

    /// Checks declarations and imports that see, and may shadow, all that the top level of the
    /// report's first module sees. The new report starts with their module, and so can be continued.
    pub fn check_definitions(&self, report: &Report, text: &str) -> Report {
        prompt::definitions(report, text, self.context(Threads::ONE, &Cancel::new()))
    }

    /// The session's threads, for other work that is worth them.
    #[doc(hidden)]
    pub fn threads(&self) -> Threads<'_> {
        self.pool.threads(true)
    }

    pub(crate) fn threads_for(&self, graph: &Graph) -> Threads<'_> {
        let bytes: usize = graph.nodes.iter().map(|node| node.source.text().text().len()).sum();
        self.pool.threads(bytes >= BYTES_WORTH_THREADS)
    }

    pub(crate) fn context<'a>(&'a self, threads: Threads<'a>, cancel: &'a Cancel) -> Context<'a> {
        Context { engine: &self.settings.engine, certify: self.settings.certify, threads, cancel }
    }

    pub(crate) fn report(
        &mut self,
        graph: &Graph,
        mut statistics: Statistics,
        cancel: &Cancel,
    ) -> Option<Report> {
        let mut modules = self.check_graph(graph, cancel);
        point_into_files(&mut modules, graph);
        for module in modules.iter().flatten().filter(|module| !module.input().is_copy) {
            let before = self.previous.insert(module.path().to_owned(), module.clone());
            if !before.is_some_and(|before| Arc::ptr_eq(&before, module)) {
                statistics.add(module.statistics());
            }
        }
        let modules = modules.into_iter().collect::<Option<_>>()?;
        Some(
            Report::new(modules, graph.named, graph.unreadable.clone(), statistics)
                .with_skipped(graph.skipped.len()),
        )
    }

    /// A module is `None` if the check was cancelled before it was finished.
    fn check_graph(&self, graph: &Graph, cancel: &Cancel) -> Vec<Option<Arc<CheckedModule>>> {
        let pipeline = Pipeline {
            graph,
            previous: &self.previous,
            context: self.context(self.threads_for(graph), cancel),
            tries_fixes: self.settings.fixes,
            keeps_stages: self.settings.keeps_stages,
            observer: self.observer.as_deref(),
        };
        pipeline.run()
    }
}

/// Makes the new results speak of the files as they are written. Those that are kept from an earlier
/// check do so already, and are the ones that are shared.
fn point_into_files(modules: &mut [Option<Arc<CheckedModule>>], graph: &Graph) {
    let sources = graph.nodes.iter().map(|node| &node.source);
    let preprocessed: FxHashMap<_, _> = sources
        .filter(|it| it.preprocessed.is_some() && !it.is_copy)
        .map(|it| (it.text().id(), it))
        .collect();
    for module in modules.iter_mut().flatten().filter_map(Arc::get_mut) {
        module.point_into_files(&|file| preprocessed.get(&file).copied());
    }
}

//! Checking again and again, and keeping what an edit did not touch.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use rustc_hash::FxHashMap;

use crate::engines::auto;
use crate::files::{Disk, FileSystem, Language, Overlay};
use crate::haskell::{self, Imported};
use crate::load::{self, Graph, Node, Source, Target};
use crate::panics::guarded;
use crate::workers::{Crew, Workers};
use crate::{CheckedModule, Report, Settings, Stage, Statistics, fixes, geomlab};

/// Less source than this is checked faster than threads are started.
const BYTES_WORTH_THREADS: usize = 24 << 10;

/// A way to stop a check from another thread. Its clones are one switch.
#[derive(Clone, Default, Debug)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that has not been thrown.
    pub fn new() -> Cancel {
        Cancel::default()
    }

    /// Stops the check once the binding groups at hand are done.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the switch has been thrown.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What the check of one module may use.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) crew: Crew<'a>,
    pub(crate) cancel: &'a Cancel,
}

type Observer = Box<dyn Fn(usize, usize) + Send + Sync>;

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
    settings: Settings,
    files: Overlay,
    workers: Workers,
    observer: Option<Observer>,
    previous: FxHashMap<PathBuf, Arc<CheckedModule>>,
}

impl Session {
    /// A session on the machine's files.
    pub fn new(settings: Settings) -> Session {
        Session::with_files(settings, Disk)
    }

    /// A session that reads nothing but `files`.
    pub fn with_files(settings: Settings, files: impl FileSystem + 'static) -> Session {
        Session {
            workers: Workers::new(settings.jobs),
            settings,
            files: Overlay::new(files),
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
            self.workers = Workers::new(settings.jobs);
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
        let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
        let (mut statistics, started) = (Statistics::default(), Instant::now());
        let graph = load::load(&self.files, &paths, &self.settings, &self.workers);
        statistics.add_time(Stage::Read, started.elapsed());
        self.report(graph, statistics, cancel)
    }

    /// Checks the bodies of the bundled library, which no other check looks at.
    pub fn check_library(&mut self) -> Report {
        let report = self.report(load::library(), Statistics::default(), &Cancel::new());
        report.expect("nobody else has the switch")
    }

    fn report(
        &mut self,
        graph: Graph,
        mut statistics: Statistics,
        cancel: &Cancel,
    ) -> Option<Report> {
        let modules = self.check_graph(&graph, cancel);
        for module in modules.iter().flatten() {
            let before = self.previous.insert(module.path().to_owned(), module.clone());
            if !before.is_some_and(|before| Arc::ptr_eq(&before, module)) {
                statistics.add(module.statistics());
            }
        }
        let modules = modules.into_iter().collect::<Option<_>>()?;
        Some(Report::new(modules, graph.named, graph.unreadable, statistics))
    }

    fn check_graph(&self, graph: &Graph, cancel: &Cancel) -> Vec<Option<Arc<CheckedModule>>> {
        let bytes: usize = graph.nodes.iter().map(|node| node.source.text().text().len()).sum();
        let crew = self.workers.crew(bytes >= BYTES_WORTH_THREADS);
        let context = Context { settings: &self.settings, crew, cancel };
        let checked: Vec<OnceLock<_>> = graph.nodes.iter().map(|_| OnceLock::new()).collect();
        let done = AtomicUsize::new(0);
        let check = |index: usize| {
            if let Some(module) = self.check_node(&graph.nodes[index], &checked, context) {
                checked[index].get_or_init(|| module);
            }
            if let Some(observer) = &self.observer {
                observer(done.fetch_add(1, Ordering::Relaxed) + 1, checked.len());
            }
        };
        crew.in_dependency_order(&graph.order, |index| graph.nodes[index].needs(), check);
        checked.into_iter().map(OnceLock::into_inner).collect()
    }

    /// `None` if the check is cancelled.
    fn check_node(
        &self,
        node: &Node,
        checked: &[OnceLock<Arc<CheckedModule>>],
        context: Context<'_>,
    ) -> Option<Arc<CheckedModule>> {
        let source = &node.source;
        let check = || {
            let imports = imports_of(node, checked);
            let previous = self.previous.get(&source.path);
            match previous {
                Some(previous) if previous.is_result_of(source, &imports) => previous.clone(),
                _ => {
                    let mut module =
                        check_source(source, imports, previous.map(Arc::as_ref), context);
                    fixes::keep_those_that_work(&mut module, context);
                    Arc::new(module)
                }
            }
        };
        if context.cancel.is_cancelled() {
            return None;
        }
        let module = guarded(source.start(), check).unwrap_or_else(|fault| {
            Arc::new(CheckedModule::failed(source, context.settings.engine.name(), *fault))
        });
        (!context.cancel.is_cancelled()).then_some(module)
    }
}

/// An import whose own check failed is left out, as a missing one is.
fn imports_of(node: &Node, checked: &[OnceLock<Arc<CheckedModule>>]) -> Vec<Imported> {
    let imported = |import: &load::Import| {
        let module = match import.target {
            Target::Node(index) => checked[index].get()?.haskell()?.clone(),
            Target::Bundled(name) => haskell::bundled::interface(name)?,
        };
        Some(Imported { name: import.name, module })
    };
    node.imports.iter().filter_map(imported).collect()
}

pub(crate) fn check_source(
    source: &Source,
    imports: Vec<Imported>,
    previous: Option<&CheckedModule>,
    context: Context<'_>,
) -> CheckedModule {
    let engine = auto::for_module(&context.settings.engine, source);
    if let Some(refusal) = engine.refusal(source.language, source.start()) {
        return CheckedModule::failed(source, engine.name(), refusal);
    }
    match source.language {
        Language::Haskell => haskell::check(source, imports, previous, context),
        Language::GeomLab => geomlab::check(source, context),
    }
}

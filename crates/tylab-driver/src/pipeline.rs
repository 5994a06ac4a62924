//! Taking the modules of a graph through the stages of a check, on as many threads as there are.
//!
//! Real modules import each other in a chain, so checking each only after its imports would leave
//! all threads but one idle. Here each stage of a module is a job of its own, which waits for no
//! more than it needs:
//!
//! | job | waits for |
//! | --- | --- |
//! | parse | nothing |
//! | declare | the module to be parsed, and the imports to be declared |
//! | infer | the module to be declared, and those whose unsigned variables it uses to be inferred |
//! | finish | the module to be inferred, and the imports to be finished, since a fix may use any name |

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;
use tylab_check::stages::{self, Begun, Parsed, Underway};
use tylab_check::{CheckedModule, Context, Declared, Imported, bundled, installed};
use tylab_ide::fixes;
use tylab_names::ModuleId;
use tylab_project::load::{Graph, Import, Target};
use tylab_threads::guarded;

/// Freeing a finished program takes time, which pays only if so much source is still to be checked.
const BYTES_WORTH_FREEING: usize = 128 << 10;

/// Is told the number of modules that are done, and the number in all.
pub(crate) type Observer = dyn Fn(usize, usize) + Send + Sync;

/// One check of a graph of modules.
pub(crate) struct Pipeline<'a> {
    pub(crate) graph: &'a Graph,
    /// The results of earlier checks, by path.
    pub(crate) previous: &'a FxHashMap<PathBuf, Arc<CheckedModule>>,
    pub(crate) context: Context<'a>,
    pub(crate) tries_fixes: bool,
    /// Whether the results keep what the stages made, which takes ten times as much memory.
    pub(crate) keeps_stages: bool,
    pub(crate) observer: Option<&'a Observer>,
}

#[derive(Clone, Copy)]
enum Job {
    Parse,
    Declare,
    Infer,
    Finish,
}

impl Job {
    const ALL: [Job; 4] = [Job::Parse, Job::Declare, Job::Infer, Job::Finish];

    /// The number by which the scheduler knows this job of a module.
    fn of(self, module: usize) -> usize {
        module * Job::ALL.len() + self as usize
    }

    fn numbered(number: usize) -> (Job, usize) {
        (Job::ALL[number % Job::ALL.len()], number / Job::ALL.len())
    }
}

/// How far one module has come.
#[derive(Default)]
struct Progress<'a> {
    /// Until it is declared.
    parsed: Mutex<Option<Parsed<'a>>>,
    /// Stays empty for GeomLab, and for a module that could not be read.
    declared: Mutex<Option<Arc<Declared>>>,
    /// The modules that must be inferred before this one.
    awaited: OnceLock<Vec<usize>>,
    /// Between the first stage and the last.
    begun: Mutex<Option<Begun>>,
    checked: Mutex<Option<Arc<CheckedModule>>>,
}

/// A job that panics leaves a slot either filled or not, and both are fine.
fn open<T>(slot: &Mutex<T>) -> MutexGuard<'_, T> {
    slot.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Modules that no import links to any others.
struct Program {
    /// Each comes after those that it imports.
    modules: Vec<usize>,
    unfinished: AtomicUsize,
    /// Whether its stages are freed when it is finished.
    is_freed: bool,
}

struct Running<'a> {
    pipeline: Pipeline<'a>,
    progress: Vec<Progress<'a>>,
    programs: Vec<Program>,
    /// By module, the position of its program.
    program_of: Vec<usize>,
    by_id: FxHashMap<ModuleId, usize>,
    /// Whether more than the types of the used variables passes from an import to its importer.
    is_in_order: bool,
    done: AtomicUsize,
}

impl Pipeline<'_> {
    /// The result for each node of the graph, or `None` if the check was cancelled before it.
    pub(crate) fn run(self) -> Vec<Option<Arc<CheckedModule>>> {
        let (graph, context) = (self.graph, self.context);
        let sources = || graph.nodes.iter().map(|node| &node.source);
        let (programs, mut program_of) = (self.programs(), vec![0; graph.nodes.len()]);
        for (position, program) in programs.iter().enumerate() {
            for &module in &program.modules {
                program_of[module] = position;
            }
        }
        let running = Running {
            pipeline: self,
            programs,
            program_of,
            progress: sources().map(|_| Progress::default()).collect(),
            by_id: sources()
                .zip(0..)
                .filter(|(it, _)| !it.is_boot)
                .map(|(it, n)| (it.id, n))
                .collect(),
            // The structural engine reads bodies, and a directive may name any variable.
            is_in_order: context.engine.is_structural()
                || sources().any(|source| source.directives.is_some()),
            done: AtomicUsize::new(0),
        };
        let modules = running.programs.iter().flat_map(|program| &program.modules);
        let jobs = modules.flat_map(|&module| Job::ALL.map(|job| job.of(module)));
        // What one stage of a module makes is then still in the cache for the next.
        context.threads.in_batches(
            Job::ALL.len(),
            &jobs.collect::<Vec<_>>(),
            |job| running.needs(job),
            |job| running.work(job),
        );
        running.progress.iter().map(|progress| open(&progress.checked).take()).collect()
    }

    fn programs(&self) -> Vec<Program> {
        let size = |&module: &usize| self.graph.nodes[module].source.text().text().len();
        let mut still_to_check: usize = self.graph.order.iter().map(size).sum();
        let program = |modules: Vec<usize>| {
            still_to_check -= modules.iter().map(size).sum::<usize>();
            let is_freed = !self.keeps_stages && still_to_check >= BYTES_WORTH_FREEING;
            Program { unfinished: modules.len().into(), is_freed, modules }
        };
        self.graph.programs().into_iter().map(program).collect()
    }
}

impl Running<'_> {
    /// What inferring needs is known only once the module is declared, so it is listed lazily.
    fn needs(&self, job: usize) -> Box<dyn Iterator<Item = usize> + '_> {
        let (job, module) = Job::numbered(job);
        let imports = self.pipeline.graph.nodes[module].needs();
        match job {
            Job::Parse => Box::new(std::iter::empty()),
            Job::Declare => {
                let awaited = if self.is_in_order { Job::Infer } else { Job::Declare };
                Box::new(
                    [Job::Parse.of(module)]
                        .into_iter()
                        .chain(imports.map(move |it| awaited.of(it))),
                )
            }
            Job::Infer => {
                let awaited = std::iter::once_with(move || self.progress[module].awaited.get());
                let awaited = awaited.flatten().flatten().map(|&it| Job::Infer.of(it));
                Box::new([Job::Declare.of(module)].into_iter().chain(awaited))
            }
            Job::Finish => {
                let imports = imports.map(|it| Job::Finish.of(it));
                Box::new([Job::Infer.of(module)].into_iter().chain(imports))
            }
        }
    }

    fn work(&self, job: usize) {
        let (job, module) = Job::numbered(job);
        let Pipeline { graph, context, observer, .. } = self.pipeline;
        let source = &graph.nodes[module].source;
        let work = || match job {
            _ if context.cancel.is_cancelled() => {}
            Job::Parse => self.parse(module),
            Job::Declare => self.declare(module),
            Job::Infer => self.infer(module),
            Job::Finish => self.finish(module),
        };
        if let Err(fault) = guarded(source.start(), work) {
            *open(&self.progress[module].begun) = None;
            let failed = CheckedModule::failed(source, context.engine.name(), *fault);
            open(&self.progress[module].checked).get_or_insert(Arc::new(failed));
        }
        if let Job::Finish = job {
            let program = &self.programs[self.program_of[module]];
            let was_last = program.unfinished.fetch_sub(1, Ordering::AcqRel) == 1;
            if was_last && program.is_freed {
                self.free(program);
            }
            if let Some(observer) = observer {
                observer(self.done.fetch_add(1, Ordering::Relaxed) + 1, self.progress.len());
            }
        }
    }

    /// Importers go first, so that no module takes a long chain of imports with it.
    fn free(&self, program: &Program) {
        for progress in program.modules.iter().rev().map(|&module| &self.progress[module]) {
            *open(&progress.declared) = None;
            if let Some(checked) = open(&progress.checked).as_mut().and_then(Arc::get_mut) {
                checked.forget_stages();
            }
        }
    }

    fn previous(&self, module: usize) -> Option<&Arc<CheckedModule>> {
        self.pipeline.previous.get(&self.pipeline.graph.nodes[module].source.path)
    }

    /// A text that has been checked before may not be needed at all.
    fn parse(&self, module: usize) {
        let source = &self.pipeline.graph.nodes[module].source;
        if !self.previous(module).is_some_and(|previous| previous.input().same_as(source)) {
            *open(&self.progress[module].parsed) = stages::parse(source, self.pipeline.context);
        }
    }

    fn declare(&self, module: usize) {
        let (node, progress) = (&self.pipeline.graph.nodes[module], &self.progress[module]);
        let declared = |node: usize| open(&self.progress[node].declared).clone();
        let imports: Vec<_> = node.imports.iter().filter_map(|it| imported(it, declared)).collect();
        let previous = self.previous(module);
        if let Some(same) = previous.filter(|it| it.is_result_of(&node.source, &imports)) {
            *open(&progress.declared) = same.haskell().map(|haskell| haskell.declared().clone());
            *open(&progress.checked) = Some(same.clone());
            return;
        }
        let parsed = open(&progress.parsed).take();
        let begun = stages::declare_parsed(&node.source, parsed, imports, self.pipeline.context);
        if let Begun::Declared(underway) = &begun {
            *open(&progress.declared) = Some(underway.declared().clone());
            progress.awaited.get_or_init(|| self.awaited_by(underway));
        }
        *open(&progress.begun) = Some(begun);
    }

    /// On one thread, every import is finished by now.
    fn awaited_by(&self, underway: &Underway) -> Vec<usize> {
        if self.pipeline.context.threads.count() == 1 {
            return Vec::new();
        }
        underway.awaited_modules().iter().filter_map(|id| self.by_id.get(id).copied()).collect()
    }

    fn infer(&self, module: usize) {
        if let Some(Begun::Declared(underway)) = &mut *open(&self.progress[module].begun) {
            underway.infer(self.previous(module).map(Arc::as_ref), self.pipeline.context);
        }
    }

    fn finish(&self, module: usize) {
        let Pipeline { graph, context, tries_fixes, .. } = self.pipeline;
        let Some(begun) = open(&self.progress[module].begun).take() else { return };
        let mut checked = match begun {
            Begun::Declared(underway) => underway.finish(&graph.nodes[module].source, context),
            Begun::Finished(checked) => *checked,
        };
        if tries_fixes {
            fixes::keep_those_that_work(&mut checked, context);
        } else {
            fixes::drop_all(&mut checked, context);
        }
        if !context.cancel.is_cancelled() {
            open(&self.progress[module].checked).get_or_insert(Arc::new(checked));
        }
    }
}

/// What `import` brings, given what the nodes of the graph have `declared`. An import that could
/// not be declared is left out, as a missing one is.
pub(crate) fn imported(
    import: &Import,
    declared: impl Fn(usize) -> Option<Arc<Declared>>,
) -> Option<Imported> {
    let module = match import.target {
        Target::Node(index) => declared(index)?,
        Target::Bundled(name) => bundled::interface(name)?,
        Target::Installed(interface) => installed::declared(interface)?,
    };
    Some(Imported { name: import.name, module })
}

//! From paths to the graph of modules that they name and import.

mod autogen;
mod catalogue;
mod cycles;
mod folders;
mod graph;
mod hackage;
mod home;
mod link;
mod loader;
mod locate;
mod missing;
mod programs;
mod resolve;
mod select;
mod toolchain;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use tylab_diagnostics::Span;
use tylab_names::Symbol;
use tylab_threads::Pool;

use self::catalogue::Catalogue;
pub use self::graph::{Graph, Import, Node, Target};
use self::loader::{FILES_WORTH_THREADS, Loader};
pub use self::locate::may_bear_on_a_check;
pub use self::missing::unreadable_packages;
use crate::bundled;
use crate::files::FileSystem;
use crate::options::Options;
use crate::source::Source;

/// Reads the modules at `paths`, and all that they import. If that is worth threads, `warm_up` runs
/// on one of them meanwhile.
pub fn load(
    files: &dyn FileSystem,
    paths: &[&Path],
    options: &Options,
    pool: &Pool,
    warm_up: fn(),
) -> Graph {
    let mut catalogue = Catalogue::new(files, options);
    let selection = select::select(&mut catalogue, paths);
    pool.threads(selection.candidates.len() >= FILES_WORTH_THREADS).prepare(warm_up);
    let mut loader = Loader::new(catalogue, pool);
    loader.load(&selection);
    // Which libraries a program needs may show only in its imports, and bears on its macros.
    if loader.correct_libraries() {
        loader.load(&selection);
    }
    let mut graph = loader.finish(selection);
    graph.order = cycles::cut_and_sort(&mut graph.nodes);
    graph
}

/// The files under `path` that a check of it skips.
pub fn skipped(files: &dyn FileSystem, path: &Path, options: &Options) -> BTreeSet<PathBuf> {
    let selection = select::select(&mut Catalogue::new(files, options), &[path]);
    if selection.candidates.iter().all(|candidate| candidate.is_selected) {
        return BTreeSet::new();
    }
    load(files, &[path], options, &Pool::new(0), || {}).skipped
}

/// The bundled modules, to be checked as a user's are. Each imports the others' interfaces.
pub fn library() -> Graph {
    let node = |source: &Source| {
        let import = |&(name, span): &(Symbol, Span)| {
            Some(Import { name, span, target: Target::Bundled(source.dialect.bundled(name)?) })
        };
        Node {
            imports: source.wants.iter().filter_map(import).collect(),
            ..Node::new(source.clone())
        }
    };
    let nodes: Vec<Node> = bundled::modules().map(node).collect();
    Graph { named: nodes.len(), order: (0..nodes.len()).collect(), nodes, ..Graph::default() }
}

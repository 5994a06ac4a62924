//! From paths to the graph of modules that they name and import.

mod cycles;
mod locate;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::Symbol;
use tylab_threads::Pool;

use self::locate::SearchPath;
use crate::files::{FileSystem, InputError};
use crate::options::Options;
use crate::source::Source;
use crate::{bundled, codes};

/// Fewer files than this are read faster than threads are started.
const FILES_WORTH_THREADS: usize = 16;

/// The user's modules: first those that were named, in order, and then those that they import.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// How many were named.
    pub named: usize,
    /// The nodes, each after those that it imports.
    pub order: Vec<usize>,
    pub unreadable: Vec<InputError>,
}

pub struct Node {
    pub source: Source,
    /// An import that failed is left out, and reported in the source's diagnostics.
    pub imports: Vec<Import>,
}

#[derive(Clone, Copy)]
pub struct Import {
    pub name: Symbol,
    span: Span,
    pub target: Target,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Node(usize),
    Bundled(&'static str),
}

impl Node {
    /// The user's modules that this one imports.
    pub fn needs(&self) -> impl Iterator<Item = usize> {
        self.imports.iter().filter_map(|import| match import.target {
            Target::Node(node) => Some(node),
            Target::Bundled(_) => None,
        })
    }
}

/// Reads the modules at `paths`, and all that they import. If that is worth threads, `warm_up` runs
/// on one of them meanwhile.
pub fn load(
    files: &dyn FileSystem,
    paths: &[&Path],
    options: &Options,
    pool: &Pool,
    warm_up: fn(),
) -> Graph {
    let mut loader =
        Loader { files, options, pool, graph: Graph::default(), known: FxHashMap::default() };
    let mut named = Vec::new();
    for found in paths.iter().flat_map(|path| files.sources_at(path)) {
        match found {
            Ok(path) => named.push(path),
            Err(error) => loader.graph.unreadable.push(error),
        }
    }
    pool.threads(named.len() >= FILES_WORTH_THREADS).prepare(warm_up);
    loader.read(&named);
    loader.graph.named = loader.graph.nodes.len();
    let mut linked = 0;
    while linked < loader.graph.nodes.len() {
        let round = linked..loader.graph.nodes.len();
        linked = round.end;
        loader.link(round);
    }
    let mut graph = loader.graph;
    graph.order = cycles::cut_and_sort(&mut graph.nodes);
    graph
}

/// The bundled modules, to be checked as a user's are. Each imports the others' interfaces.
pub fn library() -> Graph {
    let node = |source: &Source| {
        let import = |&(name, span): &(Symbol, Span)| {
            Some(Import { name, span, target: Target::Bundled(source.dialect.bundled(name)?) })
        };
        Node { source: source.clone(), imports: source.wants.iter().filter_map(import).collect() }
    };
    let nodes: Vec<Node> = bundled::modules().map(node).collect();
    Graph { named: nodes.len(), order: (0..nodes.len()).collect(), nodes, unreadable: Vec::new() }
}

struct Loader<'a> {
    files: &'a dyn FileSystem,
    options: &'a Options,
    pool: &'a Pool,
    graph: Graph,
    /// By canonical path, the node of each file that was tried, or why it has none.
    known: FxHashMap<PathBuf, Result<usize, InputError>>,
}

impl Loader<'_> {
    /// Makes a node of each file that has none yet.
    fn read(&mut self, paths: &[PathBuf]) -> Vec<Result<usize, InputError>> {
        let keys: Vec<PathBuf> = paths.iter().map(|path| self.files.canonical(path)).collect();
        let mut new = Vec::new();
        for (index, key) in keys.iter().enumerate() {
            if !self.known.contains_key(key) {
                // A stand-in until it is read, so that a file that is named twice is read once.
                self.known.insert(key.clone(), Ok(usize::MAX));
                new.push(index);
            }
        }
        let threads = self.pool.threads(new.len() >= FILES_WORTH_THREADS);
        let sources =
            threads.map(new.len(), |n| Source::read(self.files, &paths[new[n]], self.options));
        for (index, source) in new.into_iter().zip(sources) {
            let node = source.map(|source| {
                self.graph.nodes.push(Node { source, imports: Vec::new() });
                self.graph.nodes.len() - 1
            });
            self.graph.unreadable.extend(node.clone().err());
            self.known.insert(keys[index].clone(), node);
        }
        keys.iter().map(|key| self.known[key].clone()).collect()
    }

    /// Follows the imports of some nodes, which may add more.
    fn link(&mut self, nodes: std::ops::Range<usize>) {
        let (mut wanted, mut paths) = (Vec::new(), Vec::new());
        for importer in nodes {
            let node = &mut self.graph.nodes[importer];
            let search = SearchPath::new(self.files, &node.source, &self.options.import_folders);
            for (name, span) in node.source.wants.clone() {
                let bundled = node.source.dialect.bundled(name);
                // A user's own `Prelude` may stand on the bundled one.
                let shadows = bundled.is_some() && name.as_str() == node.source.id.as_str();
                match (search.find(name).filter(|_| !shadows), bundled) {
                    (Some(path), _) => {
                        wanted.push((importer, name, span));
                        paths.push(path);
                    }
                    (None, Some(bundled)) => {
                        node.imports.push(Import { name, span, target: Target::Bundled(bundled) });
                    }
                    (None, None) => node.source.diagnostics.push(search.not_found(name, span)),
                }
            }
        }
        for ((importer, name, span), found) in wanted.into_iter().zip(self.read(&paths)) {
            let import = self.import(name, span, found);
            let node = &mut self.graph.nodes[importer];
            match import {
                Ok(import) => node.imports.push(import),
                Err(error) => node.source.diagnostics.push(*error),
            }
        }
    }

    fn import(
        &self,
        name: Symbol,
        span: Span,
        found: Result<usize, InputError>,
    ) -> Result<Import, Box<Diagnostic>> {
        let node =
            found.map_err(|error| Diagnostic::error(error.code(), span, error.to_string()))?;
        let source = &self.graph.nodes[node].source;
        if source.id.as_str() == name.as_str() {
            return Ok(Import { name, span, target: Target::Node(node) });
        }
        let (path, actual) = (source.path.display(), source.id);
        let message = format!("{path} holds the module `{actual}`, not `{name}`");
        let error = Diagnostic::error(codes::MISNAMED_MODULE, span, message);
        Err(Box::new(
            error.note(format!("to be imported, it must start with `module {name} where`")),
        ))
    }
}

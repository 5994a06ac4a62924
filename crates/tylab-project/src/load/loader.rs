//! Reading files and following their imports, round after round.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::Symbol;
use tylab_threads::Pool;

use super::catalogue::{Catalogue, ComponentId};
use super::graph::{Graph, Import, Node, Target};
use super::home::Home;
use super::locate::{SearchPath, implied_root};
use super::resolve::{Found, Request};
use super::select::Selection;
use super::toolchain::Toolchain;
use super::{missing, programs};
use crate::files::InputError;
use crate::package::Unreadable;
use crate::setup::Setup;
use crate::source::{Absence, MissingImport, Source};

/// Fewer files than this are read faster than threads are started.
pub(super) const FILES_WORTH_THREADS: usize = 16;

/// The node of a file, or why it has none.
type Read = Result<usize, InputError>;

pub(super) struct Loader<'a> {
    catalogue: Catalogue<'a>,
    pool: &'a Pool,
    graph: Graph,
    /// By node.
    homes: Vec<Home>,
    /// By canonical path, each file that was tried.
    known: FxHashMap<PathBuf, Read>,
    /// The nodes of the selected files, in order.
    selected: Vec<Read>,
    /// By canonical path, how the files that are not selected were spelt in their folders.
    spellings: FxHashMap<PathBuf, PathBuf>,
    /// By canonical path, the libraries of the files that cannot have those of their homes.
    corrections: FxHashMap<PathBuf, Toolchain>,
    /// By component, and by whether the libraries are the bundled ones.
    setups: FxHashMap<(Option<ComponentId>, bool), Arc<Setup>>,
    /// The descriptions that were found to be faulty while imports were followed.
    faults: Vec<(PathBuf, Unreadable)>,
}

/// An import whose file is still to be read.
struct Pending {
    importer: usize,
    /// As it is written, and as the file must have it.
    names: (Symbol, Symbol),
    span: Span,
}

impl<'a> Loader<'a> {
    pub(super) fn new(catalogue: Catalogue<'a>, pool: &'a Pool) -> Loader<'a> {
        Loader {
            catalogue,
            pool,
            graph: Graph::default(),
            homes: Vec::new(),
            known: FxHashMap::default(),
            selected: Vec::new(),
            spellings: FxHashMap::default(),
            corrections: FxHashMap::default(),
            setups: FxHashMap::default(),
            faults: Vec::new(),
        }
    }

    /// Reads the selection and all that it imports, in the place of what was read before.
    pub(super) fn load(&mut self, selection: &Selection) {
        (self.graph, self.homes, self.known) = Default::default();
        let (files, options) = (self.catalogue.files, self.catalogue.options);
        let loose = std::cell::LazyCell::new(|| Toolchain::at_first(options, None));
        let mut selected = Vec::new();
        for candidate in &selection.candidates {
            let path = candidate.path.clone();
            match candidate.component {
                _ if !candidate.is_selected => {
                    _ = self.spellings.insert(files.canonical(&path), path)
                }
                Some(component) => selected.push((path, self.catalogue.home_in(component))),
                None => selected.push((path, Home { component: None, toolchain: loose.clone() })),
            }
        }
        self.selected = self.read(selected);
        let mut listed = Vec::new();
        for (path, component) in &selection.listed {
            let component = self.catalogue.listing(path).unwrap_or(*component);
            listed.push((path.clone(), self.catalogue.home_in(component)));
        }
        self.read(listed);
        let mut linked = 0;
        while linked < self.graph.nodes.len() {
            let round = linked..self.graph.nodes.len();
            linked = round.end;
            self.link(round);
        }
    }

    /// Notes the files that need other libraries than they got, and says whether there are any.
    pub(super) fn correct_libraries(&mut self) -> bool {
        let Catalogue { files, options, .. } = self.catalogue;
        for (node, toolchain) in programs::corrections(&self.graph.nodes, &self.homes, options) {
            self.corrections
                .insert(files.canonical(&self.graph.nodes[node].source.path), toolchain);
        }
        !self.corrections.is_empty()
    }

    /// The graph, in which the files of the selection that were read are the named ones.
    pub(super) fn finish(mut self, selection: Selection) -> Graph {
        self.report_toolchains();
        let (files, mut selected) = (self.catalogue.files, self.selected.into_iter());
        let (mut named, mut skipped, mut faults) = (Vec::new(), FxHashSet::default(), Vec::new());
        for mut candidate in selection.candidates {
            faults.append(&mut candidate.faults);
            let read = if candidate.is_selected {
                selected.next()
            } else {
                let key = files.canonical(&candidate.path);
                let read = self.known.get(&key).cloned();
                skipped.extend(read.is_none().then_some(key));
                read
            };
            if let Some(Ok(node)) = read {
                self.graph.nodes[node].source.faulty_descriptions.append(&mut faults);
                named.push(node);
            }
        }
        for (importer, fault) in self.faults {
            match self.known.get(&files.canonical(&importer)) {
                Some(&Ok(node)) => self.graph.nodes[node].source.faulty_descriptions.push(fault),
                _ => faults.push(fault),
            }
        }
        if let Some(first) = self.graph.nodes.first_mut() {
            first
                .source
                .faulty_descriptions
                .extend(faults.into_iter().chain(self.catalogue.faults));
        }
        self.graph.name(named);
        self.graph.skipped = skipped.len();
        self.graph.unreadable.splice(0..0, selection.unreadable);
        self.graph
    }

    /// Says once why modules did not get the installed libraries that they were to have.
    fn report_toolchains(&mut self) {
        let mut reported = Vec::new();
        for (node, home) in self.graph.nodes.iter_mut().zip(&self.homes) {
            if let Some(problem) = home.toolchain.problem().filter(|it| !reported.contains(it)) {
                reported.push(problem);
                let remark =
                    missing::fallback(problem, node.source.start(), self.catalogue.options);
                node.source.diagnostics.extend(remark);
            }
        }
    }

    /// Makes a node of each file that has none yet.
    fn read(&mut self, wanted: Vec<(PathBuf, Home)>) -> Vec<Read> {
        let Catalogue { files, options, .. } = self.catalogue;
        let (mut keys, mut new) = (Vec::new(), Vec::new());
        for (path, mut home) in wanted {
            let key = files.canonical(&path);
            if !self.known.contains_key(&key) {
                // A stand-in until it is read, so that a file that is named twice is read once.
                self.known.insert(key.clone(), Ok(usize::MAX));
                home.toolchain = self.corrections.get(&key).cloned().unwrap_or(home.toolchain);
                let path = self.spellings.get(&key).cloned().unwrap_or(path);
                new.push((keys.len(), self.setup(&home), path, home));
            }
            keys.push(key);
        }
        let jobs: Vec<(&Setup, &Path)> = new.iter().map(|it| (&*it.1, it.2.as_path())).collect();
        let threads = self.pool.threads(new.len() >= FILES_WORTH_THREADS);
        let sources =
            threads.map(jobs.len(), |n| Source::read(files, jobs[n].1, options, jobs[n].0));
        for ((position, _, _, home), source) in new.into_iter().zip(sources) {
            let node = source.map(|source| self.add(source, home));
            self.graph.unreadable.extend(node.clone().err());
            self.known.insert(keys[position].clone(), node);
        }
        keys.iter().map(|key| self.known[key].clone()).collect()
    }

    fn setup(&mut self, home: &Home) -> Arc<Setup> {
        let known = self.setups.entry((home.component, home.toolchain.is_bundled()));
        known.or_insert_with(|| Arc::new(self.catalogue.setup(home))).clone()
    }

    fn add(&mut self, mut source: Source, home: Home) -> usize {
        source.installed = home.toolchain.basis();
        self.graph.nodes.push(Node::new(source));
        self.homes.push(home);
        self.graph.nodes.len() - 1
    }

    /// The node of a module that cabal would write.
    fn generate(&mut self, path: &Path, text: &str, mut home: Home) -> Option<usize> {
        let key = self.catalogue.files.canonical(path);
        if let Some(known) = self.known.get(&key) {
            return known.clone().ok();
        }
        home.toolchain = self.corrections.get(&key).cloned().unwrap_or(home.toolchain);
        let node = self.add(Source::generated(path, text, self.catalogue.options)?, home);
        self.known.insert(key, Ok(node));
        Some(node)
    }

    /// Follows the imports of some nodes, which may add more.
    fn link(&mut self, nodes: Range<usize>) {
        let (mut pending, mut wanted) = (Vec::new(), Vec::new());
        for importer in nodes {
            let (home, own) = (self.homes[importer].clone(), self.own_folders(importer));
            let wants = self.graph.nodes[importer].source.wants.clone();
            for (position, (name, span)) in wants.into_iter().enumerate() {
                match self.resolve(importer, &home, &own, position) {
                    Found::File { path, name: held, home } => {
                        let home = self.home_of(&path, home);
                        pending.push(Pending { importer, names: (name, held), span });
                        wanted.push((path, home));
                    }
                    Found::Text { path, text, home } => {
                        let target = self.generate(&path, &text, home).map(Target::Node);
                        self.graph.nodes[importer].imports.extend(target.map(|target| Import {
                            name,
                            span,
                            target,
                        }));
                    }
                    Found::Library(Err(problem)) => {
                        let likeliest =
                            Symbol::new(home.toolchain.holder(name.as_str()).unwrap_or_default());
                        let error = missing::unreadable_packages(&problem, span);
                        self.fail(importer, name, Absence::InPackage { likeliest }, error);
                    }
                    Found::Library(Ok(target)) => {
                        self.graph.nodes[importer].imports.push(Import { name, span, target });
                    }
                    Found::Generated(from) => {
                        let error = missing::generated(name, span, &from);
                        self.fail(importer, name, Absence::Generated { from }, error);
                    }
                    Found::Absent { package, is_likely } => {
                        let error =
                            missing::in_absent_package(name, span, package, is_likely, &home);
                        self.fail(importer, name, Absence::InPackage { likeliest: package }, error);
                    }
                    Found::Nothing => {
                        let folders = &[&own[..], &self.catalogue.options.import_folders].concat();
                        let search = SearchPath { files: self.catalogue.files, folders };
                        self.fail(
                            importer,
                            name,
                            Absence::NotFound,
                            missing::not_found(name, span, search, &home),
                        );
                    }
                }
            }
            let path = &self.graph.nodes[importer].source.path;
            self.faults.extend(self.catalogue.faults.drain(..).map(|fault| (path.clone(), fault)));
        }
        for (import, read) in pending.into_iter().zip(self.read(wanted)) {
            self.connect(import, read);
        }
    }

    fn own_folders(&self, node: usize) -> Vec<PathBuf> {
        let source = &self.graph.nodes[node].source;
        match self.homes[node].component {
            Some(id) => self.catalogue[id.package].source_folders(id).to_vec(),
            None => vec![implied_root(self.catalogue.files, &source.path, source.id.as_str())],
        }
    }

    fn resolve(&mut self, importer: usize, home: &Home, own: &[PathBuf], position: usize) -> Found {
        let source = &self.graph.nodes[importer].source;
        let (name, details) = (source.wants[position].0, source.import_details.get(position));
        let request = Request {
            name,
            package: details.and_then(|it| it.package).map(Symbol::as_str),
            // A user's own `Prelude` may stand on the bundled one.
            skips_own: name.as_str() == source.id.as_str()
                && source.dialect.bundled(name).is_some(),
            dialect: source.dialect,
        };
        self.catalogue.resolve(home, own, request)
    }

    /// The home of a file that an import has led to, from where it was `found`.
    fn home_of(&mut self, path: &Path, found: Home) -> Home {
        let listing = self.catalogue.listing(path).or(found.component);
        match listing.or_else(|| self.catalogue.surrounding(path)) {
            Some(component) => self.catalogue.home_in(component),
            None => found,
        }
    }

    fn connect(&mut self, Pending { importer, names: (name, held), span }: Pending, read: Read) {
        let error = match read.map(|node| (node, &self.graph.nodes[node].source)) {
            Ok((node, source)) if source.id.as_str() == held.as_str() => {
                let import = Import { name, span, target: Target::Node(node) };
                return self.graph.nodes[importer].imports.push(import);
            }
            Ok((_, source)) => missing::misnamed(held, span, &source.path, source.id.as_str()),
            Err(error) => Diagnostic::error(error.code(), span, error.to_string()),
        };
        self.fail(importer, name, Absence::Faulty, error);
    }

    /// A module that is imported twice is missed once.
    fn fail(&mut self, importer: usize, name: Symbol, reason: Absence, error: Diagnostic) {
        let source = &mut self.graph.nodes[importer].source;
        let is_first = source.missing.iter().all(|import| import.name != name);
        source.missing.push(MissingImport { name, span: error.span, reason });
        source.diagnostics.extend(is_first.then_some(error));
    }
}

//! Reading the selected files, and then round after round those that they import.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_names::Symbol;
use tylab_threads::Pool;

use super::catalogue::{Catalogue, ComponentId};
use super::graph::{Graph, Node};
use super::home::Home;
use super::select::Selection;
use super::toolchain::Toolchain;
use super::{missing, programs};
use crate::files::InputError;
use crate::package::Unreadable;
use crate::setup::Setup;
use crate::source::Source;

/// Fewer files than this are read faster than threads are started.
pub(super) const FILES_WORTH_THREADS: usize = 16;

/// The node of a file, or why it has none.
pub(super) type Read = Result<usize, InputError>;

pub(super) struct Loader<'a> {
    pub(super) catalogue: Catalogue<'a>,
    pool: &'a Pool,
    pub(super) graph: Graph,
    /// By node.
    pub(super) homes: Vec<Home>,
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
    pub(super) faults: Vec<(PathBuf, Unreadable)>,
}

/// A file to read.
pub(super) struct Wanted {
    pub(super) path: PathBuf,
    pub(super) home: Home,
    /// Whether the component of `home` needs a reading of its own, beside that of the file's.
    pub(super) is_copy: bool,
}

impl Wanted {
    fn new(path: PathBuf, home: Home) -> Wanted {
        Wanted { path, home, is_copy: false }
    }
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
        let loose =
            std::cell::LazyCell::new(|| Toolchain::at_first(options, None, &mut Vec::new()));
        let mut selected = Vec::new();
        for candidate in &selection.candidates {
            let path = candidate.path.clone();
            match candidate.component {
                _ if !candidate.is_selected => {
                    _ = self.spellings.insert(files.canonical(&path), path)
                }
                Some(component) => {
                    selected.push(Wanted::new(path, self.catalogue.home_in(component)))
                }
                None => selected
                    .push(Wanted::new(path, Home { component: None, toolchain: loose.clone() })),
            }
        }
        self.selected = self.read(selected);
        let mut listed = Vec::new();
        for (path, component) in &selection.listed {
            let component = self.catalogue.listing(path).unwrap_or(*component);
            listed.push(Wanted::new(path.clone(), self.catalogue.home_in(component)));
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
        let (mut named, mut skipped, mut faults) = (Vec::new(), FxHashMap::default(), Vec::new());
        for mut candidate in selection.candidates {
            faults.append(&mut candidate.faults);
            let read = if candidate.is_selected {
                selected.next()
            } else {
                let key = files.canonical(&candidate.path);
                let read = self.known.get(&key).cloned();
                if read.is_none() {
                    skipped.insert(key, candidate.path);
                }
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
        self.graph.skipped = skipped.into_values().collect();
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
    pub(super) fn read(&mut self, wanted: Vec<Wanted>) -> Vec<Read> {
        let Catalogue { files, options, .. } = self.catalogue;
        let (mut keys, mut new) = (Vec::new(), Vec::new());
        for mut file in wanted {
            let canonical = files.canonical(&file.path);
            let key =
                self.copy_name(&file).map_or_else(|| canonical.clone(), |it| canonical.join(it));
            if !self.known.contains_key(&key) {
                // A stand-in until it is read, so that a file that is named twice is read once.
                self.known.insert(key.clone(), Ok(usize::MAX));
                if let Some(toolchain) = self.corrections.get(&canonical) {
                    file.home.toolchain = toolchain.clone();
                }
                file.path = self.spellings.get(&canonical).cloned().unwrap_or(file.path);
                new.push((keys.len(), self.setup(&file.home), file));
            }
            keys.push(key);
        }
        let threads = self.pool.threads(new.len() >= FILES_WORTH_THREADS);
        let sources =
            threads.map(new.len(), |n| Source::read(files, &new[n].2.path, options, &new[n].1));
        for ((position, _, file), source) in new.into_iter().zip(sources) {
            let copy = self.copy_name(&file);
            let node = source.map(|mut source| {
                copy.iter().for_each(|name| source.become_copy(name));
                self.add(source, file.home)
            });
            self.graph.unreadable.extend(node.clone().err().filter(|_| copy.is_none()));
            self.known.insert(keys[position].clone(), node);
        }
        keys.iter().map(|key| self.known[key].clone()).collect()
    }

    /// What tells a component's own reading of a file from all others.
    fn copy_name(&self, file: &Wanted) -> Option<String> {
        let id = file.home.component.filter(|_| file.is_copy)?;
        Some(format!(
            "{} of {}",
            self.catalogue.component(id).name,
            self.catalogue[id.package].path.display()
        ))
    }

    fn setup(&mut self, home: &Home) -> Arc<Setup> {
        let known = self.setups.entry((home.component, home.toolchain.is_bundled()));
        known.or_insert_with(|| Arc::new(self.catalogue.setup(home))).clone()
    }

    fn add(&mut self, mut source: Source, home: Home) -> usize {
        source.installed = home.toolchain.basis();
        let package = home.component.map(|it| &self.catalogue[it.package]);
        source.package = package.map(|it| (Symbol::new(&it.description.name), it.path.clone()));
        self.graph.nodes.push(Node::new(source));
        self.homes.push(home);
        self.graph.nodes.len() - 1
    }

    /// The node of a module that cabal would write.
    pub(super) fn generate(&mut self, path: &Path, text: &str, mut home: Home) -> Option<usize> {
        let key = self.catalogue.files.canonical(path);
        if let Some(known) = self.known.get(&key) {
            return known.clone().ok();
        }
        home.toolchain = self.corrections.get(&key).cloned().unwrap_or(home.toolchain);
        let node = self.add(Source::generated(path, text, self.catalogue.options)?, home);
        self.known.insert(key, Ok(node));
        Some(node)
    }
}

//! Following the imports of the modules that have been read.

use std::ops::Range;
use std::path::{Path, PathBuf};

use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::Symbol;

use super::graph::{Import, Node, Target};
use super::home::Home;
use super::loader::{Loader, Read, Wanted};
use super::locate::{SearchPath, boot_file_of, implied_root, module_file_of};
use super::missing;
use super::resolve::{Found, Request};
use crate::source::{Absence, MissingImport};

/// Why a file is wanted.
enum Purpose {
    /// The file must hold the module `held`, which a mixin or a re-export may call `name`.
    Import { importer: usize, name: Symbol, held: Symbol, span: Span },
    /// The file is the module that this boot file speaks for.
    Implement { boot: usize },
}

impl Loader<'_> {
    /// Follows the imports of some nodes, which may add more.
    pub(super) fn link(&mut self, nodes: Range<usize>) {
        let mut pending = Vec::new();
        for importer in nodes {
            let own = self.own_folders(importer);
            for position in 0..self.graph.nodes[importer].source.wants.len() {
                pending.extend(self.follow(importer, position, &own));
            }
            pending.extend(self.implementation(importer));
            let path = &self.graph.nodes[importer].source.path;
            self.faults.extend(self.catalogue.faults.drain(..).map(|fault| (path.clone(), fault)));
        }
        let (purposes, wanted): (Vec<Purpose>, Vec<Wanted>) = pending.into_iter().unzip();
        for (purpose, read) in purposes.into_iter().zip(self.read(wanted)) {
            match (purpose, read) {
                (Purpose::Import { importer, name, held, span }, read) => {
                    match self.holding(held, span, read) {
                        Ok(node) => self.connect(importer, name, span, Target::Node(node)),
                        Err(error) => self.fail(importer, name, Absence::Faulty, *error),
                    }
                }
                (Purpose::Implement { boot }, Ok(module)) => self.implement(boot, module),
                (Purpose::Implement { .. }, Err(_)) => {}
            }
        }
    }

    fn own_folders(&self, node: usize) -> Vec<PathBuf> {
        let source = &self.graph.nodes[node].source;
        match self.homes[node].component {
            Some(id) => self.catalogue[id.package].source_folders(id).to_vec(),
            None => vec![implied_root(self.catalogue.files, &source.path, source.id.as_str())],
        }
    }

    /// Settles one import, unless that takes a file to be read.
    fn follow(
        &mut self,
        importer: usize,
        position: usize,
        own: &[PathBuf],
    ) -> Option<(Purpose, Wanted)> {
        let (source, home) = (&self.graph.nodes[importer].source, &self.homes[importer]);
        let (name, span) = source.wants[position];
        let details = source.import_details.get(position).copied().unwrap_or_default();
        let request = Request {
            name,
            package: details.package.map(Symbol::as_str),
            // A user's own `Prelude` may stand on the bundled one.
            skips_own: name.as_str() == source.id.as_str()
                && source.dialect.bundled(name).is_some(),
            dialect: source.dialect,
        };
        let (reason, error) = match self.catalogue.resolve(home, own, request) {
            Found::File { path, name: held, home } => {
                let wanted = self.wanted(path.clone(), home);
                let purpose = Purpose::Import { importer, name, held, span };
                if !details.is_source {
                    return Some((purpose, wanted));
                }
                match boot_file_of(self.catalogue.files, &path) {
                    Some(path) => return Some((purpose, Wanted { path, ..wanted })),
                    None => (Absence::Faulty, missing::no_boot_file(name, span, &path)),
                }
            }
            Found::Text { path, text, home } => {
                let node = self.generate(&path, &text, home)?;
                self.connect(importer, name, span, Target::Node(node));
                return None;
            }
            Found::Library(Err(problem)) => {
                let likeliest =
                    Symbol::new(home.toolchain.holder(name.as_str()).unwrap_or_default());
                (Absence::InPackage { likeliest }, missing::unreadable_packages(&problem, span))
            }
            Found::Library(Ok(target)) => {
                self.connect(importer, name, span, target);
                return None;
            }
            Found::Generated(from) => {
                (Absence::Generated { from: from.clone() }, missing::generated(name, span, &from))
            }
            Found::Absent { package, is_likely } => {
                let error = missing::in_absent_package(name, span, package, is_likely, home);
                (Absence::InPackage { likeliest: package }, error)
            }
            Found::Nothing => {
                let folders = &[own, &self.catalogue.options.import_folders].concat();
                let search = SearchPath { files: self.catalogue.files, folders };
                (Absence::NotFound, missing::not_found(name, span, search, home))
            }
        };
        self.fail(importer, name, reason, error);
        None
    }

    /// How to read a file that an import has led to, from where it was `found`.
    fn wanted(&mut self, path: PathBuf, found: Home) -> Wanted {
        let listing = self.catalogue.listing(&path);
        let options = |id| self.catalogue.component(id).cpp_options.as_slice();
        // A test suite may compile the library's files once more, with macros of its own.
        if listing.zip(found.component).is_some_and(|(first, own)| options(first) != options(own)) {
            return Wanted { path, home: found, is_copy: true };
        }
        let component = listing.or(found.component).or_else(|| self.catalogue.surrounding(&path));
        let home = component.map_or(found, |component| self.catalogue.home_in(component));
        Wanted { path, home, is_copy: false }
    }

    /// The module that `node` speaks for, if it is a boot file.
    fn implementation(&mut self, node: usize) -> Option<(Purpose, Wanted)> {
        let source = &self.graph.nodes[node].source;
        let path: &Path = Some(&source.path).filter(|_| source.is_boot)?;
        let path = module_file_of(self.catalogue.files, path)?;
        Some((Purpose::Implement { boot: node }, self.wanted(path, self.homes[node].clone())))
    }

    /// A boot file declares the names of its module, which is checked after it and held to it.
    fn implement(&mut self, boot: usize, module: usize) {
        let source = &self.graph.nodes[module].source;
        let (id, span) = (source.id, source.start());
        let declared = &mut self.graph.nodes[boot].source;
        if declared.id.as_str() == id.as_str() {
            declared.id = id;
            // No import can have this name, so nothing comes into scope by it.
            self.connect(module, Symbol::new(&format!("{id}[boot]")), span, Target::Node(boot));
        }
    }

    /// The node that was `read` for an import at `span`, if it holds the module `name`.
    fn holding(&self, name: Symbol, span: Span, read: Read) -> Result<usize, Box<Diagnostic>> {
        let node =
            read.map_err(|error| Diagnostic::error(error.code(), span, error.to_string()))?;
        let source = &self.graph.nodes[node].source;
        if source.id.as_str() == name.as_str() {
            return Ok(node);
        }
        Err(Box::new(missing::misnamed(name, span, &source.path, source.id.as_str())))
    }

    fn connect(&mut self, importer: usize, name: Symbol, span: Span, target: Target) {
        let Node { source, imports, .. } = &mut self.graph.nodes[importer];
        let mut import = Import { name, span, target };
        // Where one name stands for two modules, an import with a package goes by `package:Name`.
        let with_package = |import: &Import| {
            let position = source.wants.iter().position(|want| want.1 == import.span)?;
            Some(Symbol::new(&format!("{}:{name}", source.import_details.get(position)?.package?)))
        };
        if let Some(rival) = imports.iter_mut().find(|it| it.name == name && it.target != target) {
            match with_package(&import) {
                Some(longer) => import.name = longer,
                None => rival.name = with_package(rival).unwrap_or(name),
            }
        }
        imports.push(import);
    }

    /// A module that is imported twice is missed once.
    fn fail(&mut self, importer: usize, name: Symbol, reason: Absence, error: Diagnostic) {
        let source = &mut self.graph.nodes[importer].source;
        let is_first = source.missing.iter().all(|import| import.name != name);
        source.missing.push(MissingImport { name, span: error.span, reason });
        if is_first {
            source.diagnostics.push(error);
        }
    }
}

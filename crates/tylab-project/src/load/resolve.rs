//! Where an import leads. That is the first of
//!
//! 1. the component's own folders, or for a loose file the root that its name implies,
//! 2. the folders that the user names,
//! 3. a dependency's source in the same project,
//! 4. the libraries, and
//! 5. a dependency's source elsewhere under the checked paths.

use std::path::PathBuf;

use tylab_names::Symbol;

use super::catalogue::{Catalogue, ComponentId};
use super::graph::Target;
use super::home::Home;
use super::locate::{HASKELL, SearchPath};
use super::{autogen, hackage};
use crate::dialect::Dialect;
use crate::limits;
use crate::package::{Component, Dependency};

/// An import, as far as finding its module goes.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) name: Symbol,
    /// The package that the import names.
    pub(super) package: Option<&'a str>,
    /// Whether the importer's own folders are passed over.
    pub(super) skips_own: bool,
    pub(super) dialect: Dialect,
}

pub(super) enum Found {
    /// A file that must hold the module `name`. It belongs to `home`, unless a component lists it.
    File {
        path: PathBuf,
        name: Symbol,
        home: Home,
    },
    /// A module that cabal would write.
    Text {
        path: PathBuf,
        text: String,
        home: Home,
    },
    /// A module of the libraries, or why its package cannot be read.
    Library(Result<Target, tylab_ghc::Problem>),
    /// A step of the build makes it from this file.
    Generated(PathBuf),
    /// A dependency that is absent may hold it, and there may be a sign that it is this one.
    Absent {
        package: Symbol,
        is_likely: bool,
    },
    Nothing,
}

/// What `{-# LANGUAGE PackageImports #-}` calls the importer's own package.
const THIS: &str = "this";

impl Catalogue<'_> {
    /// `own` are the importer's own folders.
    pub(super) fn resolve(&mut self, home: &Home, own: &[PathBuf], request: Request<'_>) -> Found {
        let name = request.name;
        let is_own_package = |package: &str| {
            package == THIS
                || home.component.is_some_and(|it| self[it.package].description.name == package)
        };
        let looks_at_own = !request.skips_own && request.package.is_none_or(is_own_package);
        let [own, named] = [own, &self.options.import_folders]
            .map(|folders| SearchPath { files: self.files, folders });
        if looks_at_own {
            let file = |search: SearchPath<'_>, home: Home| {
                Some(Found::File { path: search.find(name.as_str(), &HASKELL)?, name, home })
            };
            let found = file(own, home.clone())
                .or_else(|| match self.promised(home.component?, name)? {
                    text @ Found::Text { .. } => Some(text),
                    // The user may have named the folder in which a build has made it.
                    lacking => file(named, home.clone()).or(Some(lacking)),
                })
                .or_else(|| file(named, Home { component: None, ..home.clone() }));
            if let Some(found) = found {
                return found;
            }
        }
        let found = match home.component {
            _ if request.package == Some(THIS) => Found::Nothing,
            Some(component) => self.in_dependencies(component, home, request, &mut 0),
            None => {
                let only = request.package.map(Dependency::on);
                let visible = only.as_ref().map(|it| [it]);
                let target =
                    home.toolchain.find(name, visible.as_ref().map(|it| &it[..]), request.dialect);
                target.map_or(Found::Nothing, Found::Library)
            }
        };
        if !looks_at_own || !matches!(found, Found::Nothing | Found::Absent { .. }) {
            return found;
        }
        let generator = [own, named].iter().find_map(|search| search.find_generator(name.as_str()));
        generator.map_or(found, Found::Generated)
    }

    /// What a component has for a module that is its own, but has no Haskell file.
    fn promised(&self, id: ComponentId, name: Symbol) -> Option<Found> {
        let (package, module) = (&self[id.package], name.as_str());
        if let Some(text) = autogen::text(module, &package.description) {
            let path = package.folder.shown.join("<autogen>").join(module).with_extension("hs");
            return Some(Found::Text {
                path,
                text,
                home: Home { component: None, ..self.home_in(id) },
            });
        }
        let component = package.component(id);
        let is_generated = component.generated_modules.iter().any(|it| it == module);
        if !is_generated && !component.modules().any(|it| it == module) {
            return None;
        }
        let search = SearchPath { files: self.files, folders: package.source_folders(id) };
        let by_build =
            || (is_generated || package.description.has_own_build).then(|| package.path.clone());
        Some(
            search
                .find_generator(module)
                .or_else(by_build)
                .map_or(Found::Nothing, Found::Generated),
        )
    }

    /// `steps` counts the re-exports that have been followed, as they may run in a circle.
    fn in_dependencies(
        &mut self,
        id: ComponentId,
        home: &Home,
        request: Request<'_>,
        steps: &mut usize,
    ) -> Found {
        let package = self[id.package].clone();
        let component = package.component(id);
        let is_named = |it: &&Dependency| request.package.is_none_or(|name| name == it.package);
        let mut outside: Vec<(&Dependency, Symbol)> = Vec::new();
        for dependency in component.dependencies.iter().filter(is_named) {
            let Some(name) = own_name(component, dependency, request.name) else { continue };
            let Some(library) = self.in_project(id.package, dependency) else {
                outside.push((dependency, name));
                continue;
            };
            if let Some(found) = self.in_library(library, Request { name, ..request }, steps) {
                return found;
            }
        }
        outside.sort_by_key(|&(_, name)| name == request.name);
        for namesakes in outside.chunk_by(|a, b| a.1 == b.1) {
            let visible: Vec<&Dependency> = namesakes.iter().map(|it| it.0).collect();
            if let Some(target) =
                home.toolchain.find(namesakes[0].1, Some(&visible), request.dialect)
            {
                return Found::Library(target);
            }
        }
        let mut absent = Vec::new();
        for &(dependency, name) in &outside {
            let may_lack_it = home.toolchain.is_bundled()
                && hackage::is_known_to_hold(&dependency.package, name.as_str());
            if home.toolchain.version(dependency).is_some() && !may_lack_it {
                continue;
            }
            let Some(library) = self.elsewhere(id.package, dependency) else {
                absent.push((dependency.package.as_str(), name));
                continue;
            };
            if let Some(found) = self.in_library(library, Request { name, ..request }, steps) {
                return found;
            }
        }
        last_resort(&absent, home, request)
    }

    /// A module that a library exposes or re-exports.
    fn in_library(
        &mut self,
        id: ComponentId,
        request: Request<'_>,
        steps: &mut usize,
    ) -> Option<Found> {
        let (package, name) = (self[id.package].clone(), request.name);
        let (library, home) = (package.component(id), self.home_in(id));
        let search = SearchPath { files: self.files, folders: package.source_folders(id) };
        let own = |this: &Self, name: Symbol| match search.find(name.as_str(), &HASKELL) {
            Some(path) => Some(Found::File { path, name, home: home.clone() }),
            None => this.promised(id, name),
        };
        if library.exposes(name.as_str())
            && let Some(found) = own(self, name)
                .or_else(|| search.find_generator(name.as_str()).map(Found::Generated))
        {
            return Some(found);
        }
        let reexport = library.reexports.iter().find(|it| it.alias == name.as_str())?;
        let name = Symbol::new(&reexport.module);
        *steps += 1;
        if *steps > limits::DESCRIPTION_NESTING {
            return None;
        }
        let is_listed = library.modules().any(|it| it == reexport.module);
        let request = Request { name, package: reexport.package.as_deref(), ..request };
        let own = if is_listed { own(self, name) } else { None };
        Some(own.unwrap_or_else(|| self.in_dependencies(id, &home, request, steps)))
    }
}

/// What `dependency` calls the module that `component` imports as `name`, unless a mixin hides it.
fn own_name(component: &Component, dependency: &Dependency, name: Symbol) -> Option<Symbol> {
    let mut mixins =
        component.mixins.iter().filter(|it| it.package == dependency.package).peekable();
    if mixins.peek().is_none() {
        return Some(name);
    }
    mixins.find_map(|mixin| {
        let entry = mixin.modules.iter().find(|(_, alias)| alias == name.as_str());
        match entry {
            Some((own, _)) if !mixin.is_hiding => Some(Symbol::new(own)),
            None if mixin.is_hiding => Some(name),
            _ => None,
        }
    })
}

/// What comes of an import that no dependency at hand answers. The `absent` ones each come with
/// their name for the module.
fn last_resort(absent: &[(&str, Symbol)], home: &Home, request: Request<'_>) -> Found {
    let found =
        |package: &str, is_likely| Found::Absent { package: Symbol::new(package), is_likely };
    if let Some((package, _)) = absent.iter().find(|(_, name)| *name != request.name) {
        return found(package, true);
    }
    // The bundled library is one whole, so it does not hold a component to its `build-depends`.
    let is_taken =
        absent.iter().any(|(package, name)| hackage::is_known_to_hold(package, name.as_str()));
    if home.toolchain.is_bundled()
        && request.package.is_none()
        && !is_taken
        && let Some(target) = home.toolchain.find(request.name, None, request.dialect)
    {
        return Found::Library(target);
    }
    let packages: Vec<&str> = absent.iter().map(|(package, _)| *package).collect();
    match hackage::likeliest(&packages, request.name.as_str()) {
        Some((package, is_likely)) => found(package, is_likely || request.package.is_some()),
        None => Found::Nothing,
    }
}

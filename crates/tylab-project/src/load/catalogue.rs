//! The packages and projects that a check has come across, and the component of each file.

use std::ops::Index;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_ghc::Installation;
use tylab_syntax::Language;

use super::folders::{Folder, Folders};
use super::locate::{HASKELL, SearchPath};
use super::toolchain::Toolchain;
use crate::files::FileSystem;
use crate::options::Options;
use crate::package::lists::{self, CABAL_PROJECT, STACK_PROJECT};
use crate::package::{Component, Dependency, Description, Unreadable, is_module_name};
use crate::source::is_boot_file;

pub(super) type PackageId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ComponentId {
    pub(super) package: PackageId,
    position: usize,
}

pub(super) struct Package {
    pub(super) folder: Folder,
    /// The path of its description.
    pub(super) path: PathBuf,
    pub(super) description: Description,
    pub(super) toolchain: Toolchain,
    /// The source folders of each component.
    sources: Vec<Vec<PathBuf>>,
    project: Option<Rc<Project>>,
}

impl Package {
    pub(super) fn component(&self, id: ComponentId) -> &Component {
        &self.description.components[id.position]
    }

    pub(super) fn source_folders(&self, id: ComponentId) -> &[PathBuf] {
        &self.sources[id.position]
    }
}

/// A `cabal.project` or a `stack.yaml`.
struct Project {
    root: Folder,
    packages: Vec<Folder>,
    keys: FxHashSet<PathBuf>,
    toolchain: std::cell::OnceCell<Toolchain>,
}

/// The files that the components of a package list.
#[derive(Default)]
pub(super) struct Listed {
    pub(super) files: Vec<(PathBuf, ComponentId)>,
    /// By a file's place, the first component that lists it.
    by_place: FxHashMap<PathBuf, ComponentId>,
}

pub(super) struct Catalogue<'a> {
    pub(super) files: &'a dyn FileSystem,
    pub(super) options: &'a Options,
    pub(super) folders: Folders<'a>,
    packages: Vec<Rc<Package>>,
    /// By a described folder's canonical path. `None` if the description cannot be read.
    opened: FxHashMap<PathBuf, Option<PackageId>>,
    /// By a folder as it is shown, the package of the nearest description at or above it.
    nearest: FxHashMap<PathBuf, Option<PackageId>>,
    listed: FxHashMap<PackageId, Rc<Listed>>,
    /// By the canonical path of the project file.
    projects: FxHashMap<PathBuf, Option<Rc<Project>>>,
    /// By the canonical path of a project's root, its packages by name.
    members: FxHashMap<PathBuf, FxHashMap<String, PackageId>>,
    /// The packages under the checked paths, by name.
    checked: FxHashMap<String, Vec<PackageId>>,
    installations: Vec<Arc<Installation>>,
    /// The descriptions that could not be read, until a module takes their errors.
    pub(super) faults: Vec<Unreadable>,
}

impl Index<PackageId> for Catalogue<'_> {
    type Output = Rc<Package>;

    fn index(&self, id: PackageId) -> &Rc<Package> {
        &self.packages[id]
    }
}

impl<'a> Catalogue<'a> {
    pub(super) fn new(files: &'a dyn FileSystem, options: &'a Options) -> Catalogue<'a> {
        Catalogue {
            files,
            options,
            folders: Folders::new(files),
            packages: Vec::new(),
            opened: FxHashMap::default(),
            nearest: FxHashMap::default(),
            listed: FxHashMap::default(),
            projects: FxHashMap::default(),
            members: FxHashMap::default(),
            checked: FxHashMap::default(),
            installations: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub(super) fn component(&self, id: ComponentId) -> &Component {
        self.packages[id.package].component(id)
    }

    /// The package that is described in `folder`.
    pub(super) fn open(&mut self, folder: &Folder) -> Option<PackageId> {
        if let Some(&known) = self.opened.get(&folder.key) {
            return known;
        }
        let path = folder.shown.join(self.folders.package_description(&folder.key)?);
        let project = self.project_of(folder);
        let mut toolchain_at = |root: &Folder| {
            Toolchain::at_first(self.options, Some(&root.key), &mut self.installations)
        };
        let toolchain = match &project {
            Some(project) => project.toolchain.get_or_init(|| toolchain_at(&project.root)).clone(),
            None => toolchain_at(folder),
        };
        let id = match Description::read(self.files, &path, &toolchain.compiler()) {
            Ok(description) => {
                let within = |it: &Component| {
                    it.source_folders.iter().map(|it| folder.shown.join(it)).collect()
                };
                let sources = description.components.iter().map(within).collect();
                let folder = folder.clone();
                self.packages.push(Rc::new(Package {
                    folder,
                    path,
                    description,
                    toolchain,
                    sources,
                    project,
                }));
                Some(self.packages.len() - 1)
            }
            Err(fault) => {
                self.faults.push(*fault);
                None
            }
        };
        self.opened.insert(folder.key.clone(), id);
        id
    }

    /// Lets other packages find the source of this one, which is under a checked path.
    pub(super) fn mark_checked(&mut self, id: PackageId) {
        let namesakes = self.checked.entry(self.packages[id].description.name.clone()).or_default();
        if namesakes.last() != Some(&id) {
            namesakes.push(id);
        }
    }

    /// The nearest project above a package, if it lists the package.
    fn project_of(&mut self, package: &Folder) -> Option<Rc<Project>> {
        let has = |folders: &mut Folders<'_>, key: &Path, name: &str| {
            folders.descriptions(key).iter().any(|it| it.ends_with(name))
        };
        [CABAL_PROJECT, STACK_PROJECT].into_iter().find_map(|name| {
            let root = self.folders.nearest(package, |folders, key| has(folders, key, name))?;
            self.project(root, name).filter(|project| project.keys.contains(&package.key))
        })
    }

    fn project(&mut self, root: Folder, name: &str) -> Option<Rc<Project>> {
        let key = root.key.join(name);
        if !self.projects.contains_key(&key) {
            let read = lists::read(self.files, &root.shown.join(name));
            let project = read.map_err(|fault| self.faults.push(*fault)).ok().map(|paths| {
                let packages: Vec<Folder> =
                    paths.iter().map(|path| self.folders.at(path)).collect();
                let keys = packages.iter().map(|folder| folder.key.clone()).collect();
                Rc::new(Project { root, packages, keys, toolchain: Default::default() })
            });
            self.projects.insert(key.clone(), project);
        }
        self.projects[&key].clone()
    }

    /// The package of the nearest description above a Haskell file.
    pub(super) fn package_above(&mut self, file: &Path) -> Option<PackageId> {
        let is_haskell = Language::of(file) == Some(Language::Haskell) || is_boot_file(file);
        let shown = file.parent().filter(|_| is_haskell)?;
        if let Some(&known) = self.nearest.get(shown) {
            return known;
        }
        let start = self.folders.at(shown);
        let described =
            self.folders.nearest(&start, |all, key| all.package_description(key).is_some());
        let package = described.and_then(|folder| self.open(&folder));
        self.nearest.insert(start.shown, package);
        package
    }

    fn components(&self, package: PackageId) -> impl Iterator<Item = ComponentId> + use<> {
        let count = self.packages[package].description.components.len();
        (0..count).map(move |position| ComponentId { package, position })
    }

    /// The files of the modules and programs that a package's buildable components list.
    pub(super) fn listed(&mut self, id: PackageId) -> Rc<Listed> {
        if let Some(known) = self.listed.get(&id) {
            return known.clone();
        }
        let (package, mut listed) = (self.packages[id].clone(), Listed::default());
        for owner in self.components(id).filter(|&it| !package.component(it).is_disabled) {
            let component = package.component(owner);
            let search = SearchPath { files: self.files, folders: package.source_folders(owner) };
            let modules = component.modules().filter_map(|module| search.find(module, &HASKELL));
            let is_haskell = |path: &&PathBuf| Language::of(path) == Some(Language::Haskell);
            let main = component.main.iter().filter(is_haskell).find_map(|main| {
                search.folders.iter().map(|folder| folder.join(main)).find(|it| search.is_file(it))
            });
            for file in modules.chain(main) {
                listed.by_place.entry(self.folders.place_of(&file)).or_insert(owner);
                listed.files.push((file, owner));
            }
        }
        self.listed.entry(id).or_insert(Rc::new(listed)).clone()
    }

    /// The component that lists `file`, or that takes in all modules under its source folders.
    pub(super) fn listing(&mut self, file: &Path) -> Option<ComponentId> {
        let id = self.package_above(file)?;
        let (package, place) = (self.packages[id].clone(), self.folders.place_of(file));
        if let Some(&component) = self.listed(id).by_place.get(&place) {
            return Some(component);
        }
        let is_setup = place.parent() == Some(&package.folder.key)
            && place.file_stem().is_some_and(|stem| stem == "Setup");
        let takes = |(id, relative): &(ComponentId, PathBuf)| {
            let component = package.component(*id);
            let module = relative.with_extension("").to_string_lossy().replace(['/', '\\'], ".");
            let lists_none = component.main.is_none() && component.modules().next().is_none();
            component.takes_all && !component.is_disabled && (lists_none || is_module_name(&module))
        };
        self.around(id, &place).into_iter().find(takes).map(|(id, _)| id).filter(|_| !is_setup)
    }

    /// The component whose source folder is nearest above `file`.
    pub(super) fn surrounding(&mut self, file: &Path) -> Option<ComponentId> {
        let (package, place) = (self.package_above(file)?, self.folders.place_of(file));
        self.around(package, &place).first().map(|(id, _)| *id)
    }

    /// The components with a source folder above `place`, the nearest first, and the way from there.
    fn around(&mut self, id: PackageId, place: &Path) -> Vec<(ComponentId, PathBuf)> {
        let (package, mut found) = (self.packages[id].clone(), Vec::new());
        for component in self.components(id) {
            for folder in package.source_folders(component) {
                if let Ok(relative) = place.strip_prefix(self.folders.at(folder).key) {
                    found.push((component, relative.to_owned()));
                }
            }
        }
        found.sort_by_key(|(_, relative)| relative.iter().count());
        found
    }

    /// The source of a dependency in the same package or the same project as `from`.
    pub(super) fn in_project(
        &mut self,
        from: PackageId,
        wanted: &Dependency,
    ) -> Option<ComponentId> {
        let package = self.packages[from].clone();
        if package.description.name == wanted.package {
            return self.library(from, wanted);
        }
        let project = package.project.as_ref()?;
        if !self.members.contains_key(&project.root.key) {
            let ids: Vec<PackageId> =
                project.packages.iter().filter_map(|it| self.open(it)).collect();
            let named =
                ids.into_iter().rev().map(|id| (self.packages[id].description.name.clone(), id));
            self.members.insert(project.root.key.clone(), named.collect());
        }
        self.library(*self.members[&project.root.key].get(&wanted.package)?, wanted)
    }

    /// The source of a dependency anywhere under the checked paths. Of several with its name, one
    /// whose version will do is best, then the nearest, and then the newest.
    pub(super) fn elsewhere(&self, from: PackageId, wanted: &Dependency) -> Option<ComponentId> {
        let merit = |&&id: &&PackageId| {
            let (Package { folder, description, .. }, own) =
                (&*self.packages[id], &self.packages[from]);
            let shared = folder.key.iter().zip(&own.folder.key).take_while(|(a, b)| a == b).count();
            (wanted.accepts(&description.version), shared, &description.version)
        };
        self.library(*self.checked.get(&wanted.package)?.iter().max_by_key(merit)?, wanted)
    }

    fn library(&self, package: PackageId, wanted: &Dependency) -> Option<ComponentId> {
        self.components(package).find(|&id| {
            let component = self.packages[package].component(id);
            component.is_library && component.name == wanted.library
        })
    }
}

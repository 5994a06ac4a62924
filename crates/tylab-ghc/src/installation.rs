//! The installed packages that one project sees.

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::{env, iter, thread};

use rustc_hash::FxHashMap;

use crate::cache::{Key, stamp};
use crate::find::{Catalogue, Compiler, Sources, Surroundings, UnitId};
use crate::load::{Interface, Package, Renaming};
use crate::store::{Archive, Dumper, Job};
use crate::{Cache, Options, Problem, Progress};

/// A dumper takes some hundreds of megabytes.
const MOST_DUMPERS: usize = 4;

/// Each package is opened once in a process, and stays, as its names do. The key covers the
/// package, the `base` that gave the known names, and the cache.
static OPEN: LazyLock<Mutex<FxHashMap<Key, &'static Package>>> = LazyLock::new(Mutex::default);

/// A GHC, and the packages that a project has built with it.
pub struct Installation {
    dumper: Arc<Dumper>,
    sources: Sources,
    catalogue: Catalogue,
    base: UnitId,
    packages: Mutex<Packages>,
}

type Packages = FxHashMap<UnitId, Result<&'static Package, Problem>>;

impl Installation {
    /// Finds GHC, and the packages of the project in `root`, or else those for loose files.
    pub fn find(options: &Options, root: Option<&Path>) -> Result<Arc<Installation>, Problem> {
        Installation::find_among(&mut Vec::new(), options, root)
    }

    /// Like [`find`](Self::find), but shares one of those `known` for the same options if that has
    /// the same packages. A folder may hold thousands of projects that all see the same.
    pub fn find_among(
        known: &mut Vec<Arc<Installation>>,
        options: &Options,
        root: Option<&Path>,
    ) -> Result<Arc<Installation>, Problem> {
        let cache = options.cache.clone().or_else(Cache::of_user);
        let compiler = Compiler::find(options.ghc.as_deref(), cache.as_ref())?;
        if let Some(missing) = options.databases.iter().find(|it| !it.is_dir()) {
            return Err(Problem::new(
                format!("there is no package database at {}", missing.display()),
                "give `--package-db` a folder of `.conf` files",
            ));
        }
        let folder = root.filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let surroundings = Surroundings {
            compiler: &compiler,
            folder: &folder.canonicalize().unwrap_or_else(|_| folder.to_owned()),
            home: env::home_dir(),
            variable: &|name| env::var_os(name),
        };
        let sources = Sources::find(&surroundings, &options.databases);
        if let Some(same) = known.iter().find(|it| it.sources == sources) {
            return Ok(same.clone());
        }
        let catalogue = Catalogue::read(&sources);
        let base = catalogue.named("base").ok_or_else(|| {
            Problem::new(
                format!("the package databases of GHC {} lack `base`", compiler.version),
                "see to `GHC_PACKAGE_PATH` and any `.ghc.environment` file, or pass `--libraries bundled`",
            )
        })?;
        let dumper = Arc::new(Dumper::new(compiler, cache, options.observer.clone()));
        let found =
            Arc::new(Installation { dumper, sources, catalogue, base, packages: Mutex::default() });
        known.push(found.clone());
        Ok(found)
    }

    /// The version of GHC.
    pub fn compiler_version(&self) -> Vec<u32> {
        self.dumper.compiler.numbers()
    }

    /// The version of `package`, if it is built.
    pub fn version(&self, package: &str) -> Option<&[u32]> {
        Some(&self.catalogue[self.catalogue.named(package)?].version)
    }

    /// Where the C headers of `packages` are, and those of GHC and `base`, such as `MachDeps.h`.
    pub fn include_folders(&self, packages: &[&str]) -> Vec<PathBuf> {
        let named = packages.iter().filter_map(|name| self.catalogue.named(name));
        let units = named.chain(self.catalogue.closure(self.base).unwrap_or_default());
        units.flat_map(|it| self.catalogue[it].include_folders.clone()).collect()
    }

    /// The names of all packages, in order.
    pub fn packages(&self) -> Vec<&str> {
        self.catalogue.all().into_iter().map(|it| self.catalogue[it].name.as_str()).collect()
    }

    /// The names of the packages that a file without a package sees.
    pub fn exposed_packages(&self) -> Vec<&str> {
        self.catalogue.exposed().iter().map(|&it| self.catalogue[it].name.as_str()).collect()
    }

    /// The modules that `package` exposes.
    pub fn modules(&self, package: &str) -> Vec<&str> {
        let unit = self.catalogue.named(package).into_iter();
        unit.flat_map(|it| self.catalogue[it].exposed()).map(|it| it.name).collect()
    }

    /// Some package that exposes `module`, whether or not it is visible.
    pub fn package_of(&self, module: &str) -> Option<&str> {
        let mut units = self.catalogue.all().into_iter().map(|it| &self.catalogue[it]);
        units.find(|it| it.exposes(module).is_some()).map(|it| it.name.as_str())
    }

    /// What the user can do about a dependency that has no [`version`](Self::version).
    pub fn cure_for_absence(&self) -> String {
        match (&self.sources.passed_over, self.sources.build_command) {
            (Some(problem), _) => problem.to_string(),
            (None, Some(command)) => format!("`{command}` builds what is missing"),
            (None, None) => {
                "build the dependencies, with `cabal build all --only-dependencies` or \
                `stack build --only-dependencies`, or name their database with `--package-db`"
                    .to_owned()
            }
        }
    }

    /// The interface of `module`, if one of the `visible` packages exposes it. Without a list,
    /// those are visible that GHC would show. The first use of a package takes seconds.
    pub fn module(
        &self,
        module: &str,
        visible: Option<&[&str]>,
    ) -> Option<Result<&'static Interface, Problem>> {
        let units: Vec<UnitId> = match visible {
            Some(names) => names.iter().filter_map(|name| self.catalogue.named(name)).collect(),
            None => self.catalogue.exposed().to_vec(),
        };
        let (unit, exposed) =
            units.into_iter().find_map(|it| Some((it, self.catalogue[it].exposes(module)?)))?;
        let (unit, module) = match exposed.origin {
            Some((id, original)) => (self.catalogue.with_id(id)?, original),
            None => (unit, module),
        };
        Some(self.package(unit).and_then(|package| package.interface(module)))
    }

    /// What syntax stands for, whatever a module imports. It exports nothing.
    pub fn basis(&self) -> Result<&'static Interface, Problem> {
        self.package(self.base).map(Package::basis)
    }

    fn package(&self, unit: UnitId) -> Result<&'static Package, Problem> {
        let mut packages = self.packages.lock().unwrap_or_else(PoisonError::into_inner);
        if !packages.contains_key(&unit) {
            self.open(unit, &mut packages)?;
        }
        packages[&unit].clone()
    }

    /// `unit` and all below it, each after its own dependencies.
    fn closure(&self, unit: UnitId) -> Result<Vec<UnitId>, Problem> {
        self.catalogue.closure(unit).map_err(|missing| {
            let cause = format!(
                "the package {} needs {missing}, which is not built",
                self.catalogue[unit].id
            );
            Problem::new(cause, self.cure_for_absence())
        })
    }

    /// Opens `unit`, `base`, and all that they depend on.
    fn open(&self, unit: UnitId, packages: &mut Packages) -> Result<(), Problem> {
        let mut units = self.closure(self.base)?;
        let further: Vec<UnitId> =
            self.closure(unit)?.into_iter().filter(|it| !units.contains(it)).collect();
        units.extend(further);
        units.iter().try_for_each(|it| packages.get(it).cloned().transpose().map(drop))?;
        let keys = self.keys(&units);
        let cache = format!("{:?}", self.dumper.cache);
        let identity = |unit: UnitId| {
            Key::of([&keys[&unit].to_string(), &keys[&self.base].to_string(), &cache])
        };

        let mut open = OPEN.lock().unwrap_or_else(PoisonError::into_inner);
        // A unit without modules, such as `rts`, has nothing to dump.
        units.retain(|&it| it == unit || self.catalogue[it].has_modules());
        let new: Vec<UnitId> =
            units.iter().copied().filter(|&it| !open.contains_key(&identity(it))).collect();
        let mut archives = FxHashMap::default();
        for (&unit, archive) in new.iter().zip(self.archives(&new, &keys)) {
            let archive = archive.inspect_err(|it| _ = packages.insert(unit, Err(it.clone())))?;
            archives.insert(unit, archive);
        }
        let renaming = match open.get(&identity(self.base)) {
            Some(base) => base.renaming,
            None => Box::leak(Box::new(Renaming::of(&archives[&self.base]))),
        };
        for unit in units {
            if let Some(archive) = archives.remove(&unit) {
                let below =
                    self.closure(unit)?.into_iter().filter_map(|it| open.get(&identity(it)));
                let package = Package::new(archive, renaming, below.copied().collect());
                open.insert(identity(unit), Box::leak(Box::new(package)));
            }
            packages.insert(unit, Ok(open[&identity(unit)]));
        }
        Ok(())
    }

    /// The key of each of `units` in the cache. They come after their dependencies.
    fn keys(&self, units: &[UnitId]) -> FxHashMap<UnitId, Key> {
        let (mut keys, dumper) = (FxHashMap::<UnitId, Key>::default(), self.dumper.key());
        for &id in units {
            let unit = &self.catalogue[id];
            let mut parts = vec![dumper.to_string(), unit.id.clone(), unit.abi.clone()];
            let below = unit.depends.iter().filter_map(|it| keys.get(&self.catalogue.with_id(it)?));
            parts.extend(below.map(Key::to_string));
            // A library that is built in place has no hash of its contents.
            if unit.abi.len() < 32 {
                for module in unit.own_modules() {
                    let file = module.replace('.', "/") + ".hi";
                    parts.extend(unit.import_folders.iter().map(|it| stamp(&it.join(&file))));
                }
            }
            keys.insert(id, Key::of(parts));
        }
        keys
    }

    /// The archive of each of `units`. Those that the cache lacks are made side by side.
    fn archives(
        &self,
        units: &[UnitId],
        keys: &FxHashMap<UnitId, Key>,
    ) -> Vec<Result<Archive, Problem>> {
        let (mut archives, mut missing) = (Vec::new(), Vec::new());
        for (position, &unit) in units.iter().enumerate() {
            let job = Job {
                dumper: self.dumper.clone(),
                databases: self.sources.databases.clone(),
                unit: self.catalogue[unit].clone(),
                key: keys[&unit],
            };
            match Archive::open(job) {
                Ok(archive) => archives.push((position, Ok(archive))),
                Err(job) => missing.push((position, *job)),
            }
        }
        if !missing.is_empty() {
            archives.extend(make_all(missing));
            self.dumper.report(Progress::Done);
        }
        archives.sort_by_key(|it| it.0);
        archives.into_iter().map(|it| it.1).collect()
    }
}

fn make_all(jobs: Vec<(usize, Job)>) -> Vec<(usize, Result<Archive, Problem>)> {
    let workers =
        thread::available_parallelism().map_or(1, usize::from).min(MOST_DUMPERS).min(jobs.len());
    let (jobs, made) = (Mutex::new(jobs), Mutex::new(Vec::new()));
    let work = || {
        for (position, job) in iter::from_fn(|| jobs.lock().ok()?.pop()) {
            let archive = Archive::make(job);
            made.lock().unwrap_or_else(PoisonError::into_inner).push((position, archive));
        }
    };
    thread::scope(|scope| {
        (1..workers).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
    made.into_inner().unwrap_or_else(PoisonError::into_inner)
}

//! The compiler and the libraries that a program is checked against.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tylab_ghc::{Installation, Interface, Problem};
use tylab_names::Symbol;

use super::graph::Target;
use super::hackage;
use crate::dialect::Dialect;
use crate::options::{Libraries, Options};
use crate::package::Dependency;
use crate::platform::Version;

/// The compiler whose libraries the bundled ones follow.
const BUNDLED_COMPILER: [u32; 3] = [9, 0, 2];

/// The packages of which modules are bundled, at the versions that came with that compiler.
const BUNDLED_PACKAGES: [(&str, &[u32]); 7] = [
    ("base", &[4, 15, 1, 0]),
    ("array", &[0, 5, 4, 0]),
    ("containers", &[0, 6, 4, 1]),
    ("deepseq", &[1, 4, 5, 0]),
    ("mtl", &[2, 2, 2]),
    ("text", &[1, 2, 5, 0]),
    ("transformers", &[0, 5, 6, 2]),
];

/// All that loading asks about libraries and the compiler goes through here.
#[derive(Clone)]
pub(super) enum Toolchain {
    /// With the reason, if the installed libraries were wanted.
    Bundled(Option<Arc<Problem>>),
    /// With what syntax stands for there.
    Installed(Arc<Installation>, &'static Interface),
}

impl Toolchain {
    /// The user's GHC, with the packages that a project at `root` sees, or else a loose file. This
    /// is asked once for each root, and roots that see the same packages share one of those `known`.
    pub(super) fn installed(
        options: &Options,
        root: Option<&Path>,
        known: &mut Vec<Arc<Installation>>,
    ) -> Toolchain {
        let found = Installation::find_among(known, &options.installed, root)
            .and_then(|it| Ok((it.basis()?, it)));
        match found {
            Ok((basis, installation)) => Toolchain::Installed(installation, basis),
            Err(problem) => Toolchain::Bundled(Some(Arc::new(problem))),
        }
    }

    /// What a package, or with no `root` a loose file, gets until its imports are known.
    pub(super) fn at_first(
        options: &Options,
        root: Option<&Path>,
        known: &mut Vec<Arc<Installation>>,
    ) -> Toolchain {
        let is_wanted = match options.libraries {
            _ if options.is_class_free => false,
            Libraries::Bundled => false,
            Libraries::Auto => root.is_some(),
            Libraries::Installed => true,
        };
        if is_wanted {
            Toolchain::installed(options, root, known)
        } else {
            Toolchain::Bundled(None)
        }
    }

    pub(super) fn is_bundled(&self) -> bool {
        matches!(self, Toolchain::Bundled(_))
    }

    /// Why it is not the installed one that was wanted.
    pub(super) fn problem(&self) -> Option<&Problem> {
        if let Toolchain::Bundled(problem) = self { problem.as_deref() } else { None }
    }

    pub(super) fn basis(&self) -> Option<&'static Interface> {
        if let Toolchain::Installed(_, basis) = self { Some(basis) } else { None }
    }

    pub(super) fn compiler(&self) -> Version {
        match self {
            Toolchain::Bundled(_) => Version(BUNDLED_COMPILER.to_vec()),
            Toolchain::Installed(it, _) => Version(it.compiler_version()),
        }
    }

    /// The version that `dependency` gets. `None` if it is absent.
    pub(super) fn version(&self, dependency: &Dependency) -> Option<Version> {
        let numbers = match self {
            Toolchain::Bundled(_) => {
                BUNDLED_PACKAGES.iter().find(|it| it.0 == dependency.package)?.1
            }
            Toolchain::Installed(it, _) => it.version(&unit_name(dependency))?,
        };
        Some(Version(numbers.to_vec()))
    }

    /// The packages that a loose file sees.
    pub(super) fn exposed_packages(&self) -> Vec<Dependency> {
        match self {
            Toolchain::Bundled(_) => {
                BUNDLED_PACKAGES.map(|(name, _)| Dependency::on(name)).to_vec()
            }
            Toolchain::Installed(it, _) => {
                it.exposed_packages().into_iter().map(Dependency::on).collect()
            }
        }
    }

    /// Some package that has `module`, whether or not the importer sees it.
    pub(super) fn holder(&self, module: &str) -> Option<&str> {
        match self {
            Toolchain::Bundled(_) => hackage::holder(module),
            Toolchain::Installed(it, _) => {
                it.package_of(module).or_else(|| hackage::holder(module))
            }
        }
    }

    /// What the user can do about a package that has no [`version`](Self::version).
    pub(super) fn cure_for_absence(&self) -> String {
        match self {
            Toolchain::Bundled(None) => {
                "tylab reads the packages that GHC has installed, under `--libraries installed`"
                    .to_owned()
            }
            Toolchain::Bundled(Some(problem)) => format!("{}; {}", problem.cause, problem.cure),
            Toolchain::Installed(it, _) => it.cure_for_absence(),
        }
    }

    /// Where the headers of these dependencies are.
    pub(super) fn include_folders(&self, dependencies: &[Dependency]) -> Vec<PathBuf> {
        let Toolchain::Installed(installation, _) = self else { return Vec::new() };
        let names: Vec<String> = dependencies.iter().map(unit_name).collect();
        installation.include_folders(&names.iter().map(String::as_str).collect::<Vec<_>>())
    }

    /// The module `name` of one of the `visible` dependencies, or without those of any package.
    pub(super) fn find(
        &self,
        name: Symbol,
        visible: Option<&[&Dependency]>,
        dialect: Dialect,
    ) -> Option<Result<Target, Problem>> {
        let Toolchain::Installed(installation, _) = self else {
            let bundled = dialect.bundled(name)?;
            let holds = |it: &&Dependency| hackage::is_known_to_hold(&it.package, name.as_str());
            return visible
                .is_none_or(|all| all.iter().any(holds))
                .then_some(Ok(Target::Bundled(bundled)));
        };
        let names: Vec<String> = visible.into_iter().flatten().map(|it| unit_name(it)).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let found = installation.module(name.as_str(), visible.map(|_| &names[..]))?;
        Some(found.map(Target::Installed))
    }
}

fn unit_name(Dependency { package, library, .. }: &Dependency) -> String {
    if library.is_empty() { package.clone() } else { format!("{package}:{library}") }
}

//! The compiler and the libraries that a program is checked against.

use std::path::{Path, PathBuf};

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
    Bundled,
}

impl Toolchain {
    /// The user's GHC, with the packages that a project at `root` sees, or else a loose file. This
    /// is asked once for each root.
    pub(super) fn installed(_options: &Options, _root: Option<&Path>) -> Option<Toolchain> {
        None
    }

    /// What a package, or with no `root` a loose file, gets until its imports are known.
    pub(super) fn at_first(options: &Options, root: Option<&Path>) -> Toolchain {
        let is_wanted = match options.libraries {
            _ if options.is_class_free => false,
            Libraries::Bundled => false,
            Libraries::Auto => root.is_some(),
            Libraries::Installed => true,
        };
        is_wanted
            .then(|| Toolchain::installed(options, root))
            .flatten()
            .unwrap_or(Toolchain::Bundled)
    }

    pub(super) fn is_bundled(&self) -> bool {
        matches!(self, Toolchain::Bundled)
    }

    pub(super) fn compiler(&self) -> Version {
        match self {
            Toolchain::Bundled => Version(BUNDLED_COMPILER.to_vec()),
        }
    }

    /// The version that `dependency` gets. `None` if it is absent.
    pub(super) fn version(&self, dependency: &Dependency) -> Option<Version> {
        match self {
            Toolchain::Bundled => {
                let found = BUNDLED_PACKAGES.iter().find(|(name, _)| *name == dependency.package);
                found.map(|(_, version)| Version(version.to_vec()))
            }
        }
    }

    /// The packages that a loose file sees.
    pub(super) fn exposed_packages(&self) -> Vec<Dependency> {
        match self {
            Toolchain::Bundled => BUNDLED_PACKAGES.map(|(name, _)| Dependency::on(name)).to_vec(),
        }
    }

    /// Where the headers of these dependencies are.
    pub(super) fn include_folders(&self, _dependencies: &[Dependency]) -> Vec<PathBuf> {
        match self {
            Toolchain::Bundled => Vec::new(),
        }
    }

    /// The module `name` of one of the `visible` dependencies, or without those of any package.
    pub(super) fn find(
        &self,
        name: Symbol,
        visible: Option<&[&Dependency]>,
        dialect: Dialect,
    ) -> Option<Target> {
        match self {
            Toolchain::Bundled => {
                let bundled = dialect.bundled(name)?;
                let holds =
                    |it: &&Dependency| hackage::is_known_to_hold(&it.package, name.as_str());
                visible.is_none_or(|all| all.iter().any(holds)).then_some(Target::Bundled(bundled))
            }
        }
    }
}

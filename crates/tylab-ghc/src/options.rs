//! What a user chooses about installed packages.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::Cache;

/// What is being done, when a package is used for the first time.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// The reader of interface files is being compiled.
    Compiling {
        /// That of GHC.
        version: &'a str,
    },
    /// The interfaces of a package are being read.
    Reading {
        /// Its name.
        package: &'a str,
    },
    /// Nothing, until further notice.
    Done,
}

impl fmt::Display for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Progress::Compiling { version } => {
                write!(f, "preparing to read the packages of GHC {version}")
            }
            Progress::Reading { package } => {
                write!(f, "reading the package {package} for the first time")
            }
            Progress::Done => Ok(()),
        }
    }
}

/// Is told of [`Progress`], on any thread.
pub type Observer = Arc<dyn Fn(Progress<'_>) + Send + Sync>;

/// What a user chooses about installed packages.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The GHC to use, in place of the one on the path.
    pub ghc: Option<PathBuf>,
    /// Package databases to add. Later ones come first.
    pub databases: Vec<PathBuf>,
    /// The cache to use, in place of [the user's](Cache::of_user).
    pub cache: Option<Cache>,
    /// Who is told of progress.
    pub observer: Option<Observer>,
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut options = f.debug_struct("Options");
        options.field("ghc", &self.ghc).field("databases", &self.databases).finish_non_exhaustive()
    }
}

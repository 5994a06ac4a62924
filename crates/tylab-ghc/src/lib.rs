//! The packages that are installed for GHC, as declarations that tylab can check against.
//!
//! ```text
//! find/    GHC, its package databases, and the units in them      reads files
//! store/   a unit's interfaces, dumped once into the cache        runs `haskell/Dump.hs`
//! load/    from the cache to exports, schemes and instances       one name at a time
//! oracle/  GHC's own verdict on a module, for the laboratory      runs `ghc -fno-code`
//! ```
//!
//! [`Installation`] joins the first three. Only the first use of a package starts GHC.
//!
//! ```no_run
//! use tylab_ghc::{Installation, Options};
//!
//! let installation = Installation::find(&Options::default(), None)?;
//! let interface = installation.module("Data.Map", None).expect("containers comes with GHC")?;
//! assert_eq!(interface.id.as_str(), "Data.Map");
//! # Ok::<(), tylab_ghc::Problem>(())
//! ```
//!
//! This is a part of tylab's own tools, and may change in any release.

mod cache;
mod find;
mod installation;
mod load;
mod options;
pub mod oracle;
mod problem;
mod store;

use std::path::{Path, PathBuf};

pub use cache::{Cache, FORMAT_VERSION};
pub use installation::Installation;
#[doc(hidden)]
pub use load::fuzzing::load_any_record;
pub use load::{Interface, Reach};
pub use options::{Observer, Options, Progress};
pub use problem::Problem;

/// What a folder holds, in the order of the names. Nothing, if it cannot be read.
fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    files.sort();
    files
}

//! Finds and reads the modules of a program: from paths to a graph of sources and their imports.
//!
//! That takes in package descriptions and the C preprocessor, but runs nothing of the project's.
//! Everything is read through a [`FileSystem`], so it works as well on strings and on an editor's
//! buffers. The hidden items serve tylab's own crates, and may change in any release.

#[doc(hidden)]
pub mod bundled;
#[doc(hidden)]
pub mod codes;
mod cpp;
mod dialect;
mod files;
mod limits;
#[doc(hidden)]
pub mod load;
mod options;
mod package;
mod platform;
mod setup;
mod source;
mod watched;

pub use files::{Disk, Entry, FileSystem, InputError, Memory};
pub use options::{Libraries, SettingError};
#[doc(hidden)]
pub use {
    cpp::Preprocessed,
    dialect::Dialect,
    files::{Overlay, file_id, path_of},
    options::Options,
    package::is_description,
    source::{Absence, MissingImport, Source},
    watched::Watched,
};

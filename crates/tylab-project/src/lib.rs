//! Finds and reads the modules of a program: from paths to a graph of sources and their imports.
//!
//! Everything is read through a [`FileSystem`], so it works as well on strings and on an editor's
//! buffers. The hidden items serve tylab's own crates, and may change in any release.

#[doc(hidden)]
pub mod bundled;
#[doc(hidden)]
pub mod codes;
mod dialect;
mod files;
#[doc(hidden)]
pub mod load;
mod options;
mod source;

pub use files::{Disk, Entry, FileSystem, InputError, Memory};
#[doc(hidden)]
pub use {dialect::Dialect, files::Overlay, options::Options, source::Source};

//! The limits on what descriptions and the preprocessor may ask for.

pub(crate) use tylab_names::limits::{NESTING, recurse};

/// The most bytes in a package description, with each alias of YAML counted as what it stands for.
pub(crate) const DESCRIPTION_SIZE: usize = 4 << 20;

/// The most bytes in all the components of a package, with the common fields counted for each.
pub(crate) const COMPONENTS_SIZE: usize = 64 << 20;

/// How deep the sections, values and conditions of a description may go, and how many other files
/// or re-exports may be followed from one.
pub(crate) const DESCRIPTION_NESTING: usize = 100;

/// How many macros may be under expansion at once.
pub(crate) const MACRO_DEPTH: usize = 200;

/// How deep files may include each other.
pub(crate) const INCLUDE_DEPTH: usize = 200;

/// The most bytes that macros and included files may add to one module, counting every step.
pub(crate) const PREPROCESSED_SIZE: usize = 16 << 20;

/// The most files that one GeomLab file may load, directly or not.
pub(crate) const LOADED_FILES: usize = 1_000;

//! What a caller chooses about the way modules are found and read.

use std::path::PathBuf;

/// How modules are found and read.
#[derive(Clone, Default, Debug)]
pub struct Options {
    /// Where imports are looked for, after the importing module's own root.
    pub import_folders: Vec<PathBuf>,
    /// Whether `Prelude` means the one without classes.
    pub is_class_free: bool,
    /// Whether the `.type` file beside a module is read.
    pub reads_directives: bool,
}

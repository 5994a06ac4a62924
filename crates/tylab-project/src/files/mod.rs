//! Where source files come from.

mod disk;
mod memory;
mod names;
mod overlay;
mod replace;

use std::path::{Path, PathBuf};
use std::{fmt, io};

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Code, DecodeError};
use tylab_syntax::Language;

pub use self::disk::Disk;
pub use self::memory::Memory;
pub use self::names::{file_id, path_of};
pub use self::overlay::Overlay;
use crate::codes;

/// What stands at a path.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Entry {
    /// An ordinary file.
    File,
    /// A folder.
    Folder,
    /// A pipe or a device, which is read only when it is asked for by name.
    Special,
}

/// All that a check knows of the world.
pub trait FileSystem: Send + Sync {
    /// What is at `path`, after following links.
    fn entry(&self, path: &Path) -> io::Result<Entry>;

    /// A file's bytes.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The paths of what a folder holds, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;

    /// One spelling for all the paths that lead to the same place.
    fn canonical(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// The file at `path`, or the source files under the folder there, in the order of their
    /// names. Hidden entries and `dist-newstyle` are skipped, and no folder is entered twice.
    fn sources_at(&self, path: &Path) -> Vec<Result<PathBuf, InputError>> {
        walk(self, path, |_, _, _| {})
    }
}

/// What [`FileSystem::sources_at`] gives. `on_folder` is told of each folder that is entered: its
/// path, its canonical path, and what it holds.
pub(crate) fn walk<F: FileSystem + ?Sized>(
    files: &F,
    path: &Path,
    mut on_folder: impl FnMut(&Path, &Path, &[PathBuf]),
) -> Vec<Result<PathBuf, InputError>> {
    match files.entry(path) {
        Err(error) => return vec![Err(InputError::io(path, &error))],
        Ok(Entry::Folder) => {}
        Ok(_) => return vec![Ok(path.to_owned())],
    }
    let (mut found, mut entered) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![path.to_owned()];
    while let Some(path) = pending.pop() {
        let is_source = Language::of(&path).is_some();
        match files.entry(&path) {
            Ok(Entry::Folder) => {
                let canonical = files.canonical(&path);
                if !entered.insert(canonical.clone()) {
                    continue;
                }
                match files.list(&path) {
                    Ok(mut paths) => {
                        on_folder(&path, &canonical, &paths);
                        paths.sort_by(|a, b| b.cmp(a));
                        pending.extend(paths.into_iter().filter(|path| !is_hidden(path)));
                    }
                    Err(error) => found.push(Err(InputError::io(&path, &error))),
                }
            }
            Ok(Entry::File) if is_source => found.push(Ok(path)),
            Err(error) if is_source => found.push(Err(InputError::io(&path, &error))),
            _ => {}
        }
    }
    if found.is_empty() {
        found.push(Err(InputError::new(path, "the folder holds no .hs, .lhs or .geom file")));
    }
    found
}

/// Cabal's folder of what it has built is as good as hidden.
pub(crate) fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b".") || name == "dist-newstyle")
}

/// A path that gave nothing to check.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct InputError {
    path: PathBuf,
    code: Code,
    cause: String,
}

impl InputError {
    pub(crate) fn new(path: &Path, cause: impl Into<String>) -> InputError {
        InputError { path: path.to_owned(), code: codes::UNREADABLE, cause: cause.into() }
    }

    pub(crate) fn io(path: &Path, error: &io::Error) -> InputError {
        match error.kind() {
            io::ErrorKind::NotFound => InputError::new(path, "there is no such file or folder"),
            io::ErrorKind::PermissionDenied => InputError::new(path, "permission is denied"),
            _ => InputError::new(path, error.to_string()),
        }
    }

    pub(crate) fn undecodable(path: &Path, error: DecodeError) -> InputError {
        InputError { code: error.code(), ..InputError::new(path, error.to_string()) }
    }

    /// The path, as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The code that `tylab explain` knows it by.
    pub fn code(&self) -> Code {
        self.code
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read {}: {}", file_id(&self.path).path(), self.cause)
    }
}

impl std::error::Error for InputError {}

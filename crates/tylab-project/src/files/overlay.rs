//! An editor's buffers, laid over the files.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use super::{Entry, FileSystem};

/// A file system with some files replaced by what has not been saved.
pub struct Overlay {
    base: Box<dyn FileSystem>,
    /// By canonical path.
    pub buffers: BTreeMap<PathBuf, Vec<u8>>,
}

impl Overlay {
    /// `base`, with no buffers yet.
    pub fn new(base: impl FileSystem + 'static) -> Overlay {
        Overlay { base: Box::new(base), buffers: BTreeMap::new() }
    }

    /// Reads `contents` for `path` from now on, or the file again if there are none.
    pub fn set(&mut self, path: &Path, contents: Option<Vec<u8>>) {
        let path = self.base.canonical(path);
        match contents {
            Some(contents) => self.buffers.insert(path, contents),
            None => self.buffers.remove(&path),
        };
    }

    fn buffer(&self, path: &Path) -> Option<&Vec<u8>> {
        if self.buffers.is_empty() { None } else { self.buffers.get(&self.base.canonical(path)) }
    }
}

impl FileSystem for Overlay {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        // Finding modules asks about many paths, and making one canonical takes many system calls.
        let has_its_name = |buffer: &PathBuf| buffer.file_name() == path.file_name();
        if self.buffers.keys().any(has_its_name) && self.buffer(path).is_some() {
            return Ok(Entry::File);
        }
        self.base.entry(path)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.buffer(path).map_or_else(|| self.base.read(path), |contents| Ok(contents.clone()))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        self.base.list(folder)
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        self.base.canonical(path)
    }
}

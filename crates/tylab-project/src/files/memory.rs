//! Files that are held in memory.

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::{Entry, FileSystem};

/// Files in memory. A check on them never touches the disk.
#[derive(Clone, Default, Debug)]
pub struct Memory {
    files: BTreeMap<PathBuf, Vec<u8>>,
}

impl Memory {
    /// No files at all.
    pub fn new() -> Memory {
        Memory::default()
    }

    /// Adds a file.
    #[must_use]
    pub fn with(mut self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) -> Memory {
        self.files.insert(self.canonical(path.as_ref()), contents.into());
        self
    }
}

impl FileSystem for Memory {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        let path = self.canonical(path);
        match self.files.range(path.clone()..).next() {
            Some((file, _)) if *file == path => Ok(Entry::File),
            Some((file, _)) if file.starts_with(&path) => Ok(Entry::Folder),
            _ => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.get(&self.canonical(path)).cloned().ok_or(io::ErrorKind::NotFound.into())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let prefix = self.canonical(folder);
        let child =
            |file: &PathBuf| Some(folder.join(file.strip_prefix(&prefix).ok()?.iter().next()?));
        let later = self.files.range(prefix.clone()..).map(|(file, _)| file);
        let inside = later.take_while(|file| file.starts_with(&prefix));
        let mut children: Vec<PathBuf> = inside.filter_map(child).collect();
        children.dedup();
        Ok(children)
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        let mut plain = PathBuf::new();
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
                _ => plain.push(component),
            }
        }
        plain
    }
}

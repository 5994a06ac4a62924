//! The descriptions that lie in each folder. A folder is listed at most once for them.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::files::{Entry, FileSystem};
use crate::package::{HPACK, is_cabal_file, is_description};

/// A folder, as messages write it and as its canonical path.
#[derive(Clone)]
pub(super) struct Folder {
    pub(super) shown: PathBuf,
    pub(super) key: PathBuf,
}

pub(super) struct Folders<'a> {
    files: &'a dyn FileSystem,
    keys: FxHashMap<PathBuf, PathBuf>,
    /// By a folder's canonical path, the names of its descriptions, in order.
    descriptions: FxHashMap<PathBuf, Vec<PathBuf>>,
}

impl<'a> Folders<'a> {
    pub(super) fn new(files: &'a dyn FileSystem) -> Folders<'a> {
        Folders { files, keys: FxHashMap::default(), descriptions: FxHashMap::default() }
    }

    /// Takes note of a folder that somebody has listed already.
    pub(super) fn note(&mut self, shown: &Path, key: &Path, entries: &[PathBuf]) {
        self.keys.insert(shown.to_owned(), key.to_owned());
        self.descriptions.insert(key.to_owned(), descriptions_among(self.files, entries));
    }

    pub(super) fn at(&mut self, shown: &Path) -> Folder {
        let key = self.keys.entry(shown.to_owned()).or_insert_with(|| self.files.canonical(shown));
        Folder { shown: shown.to_owned(), key: key.clone() }
    }

    /// One spelling for a file's place. A link is a file of the folder that it lies in.
    pub(super) fn place_of(&mut self, file: &Path) -> PathBuf {
        self.at(file.parent().unwrap_or(file)).key.join(file.file_name().unwrap_or_default())
    }

    pub(super) fn descriptions(&mut self, key: &Path) -> &[PathBuf] {
        if !self.descriptions.contains_key(key) {
            let entries = self.files.list(key).unwrap_or_default();
            self.descriptions.insert(key.to_owned(), descriptions_among(self.files, &entries));
        }
        &self.descriptions[key]
    }

    /// The name of the folder's `.cabal` file, or of its `package.yaml` if it has none.
    pub(super) fn package_description(&mut self, key: &Path) -> Option<PathBuf> {
        let names = self.descriptions(key);
        let hpack = || names.iter().find(|name| name.ends_with(HPACK));
        names.iter().find(|name| is_cabal_file(name)).or_else(hpack).cloned()
    }

    /// The nearest folder at or above `start` that `qualifies`.
    pub(super) fn nearest(
        &mut self,
        start: &Folder,
        qualifies: impl Fn(&mut Self, &Path) -> bool,
    ) -> Option<Folder> {
        let (levels, key) =
            start.key.ancestors().enumerate().find(|(_, key)| qualifies(self, key))?;
        let shown = match start.shown.ancestors().nth(levels) {
            Some(above) if self.at(above).key == key => above.to_owned(),
            _ => (0..levels).fold(start.shown.clone(), |folder, _| folder.join("..")),
        };
        Some(Folder { shown, key: key.to_owned() })
    }
}

fn descriptions_among(files: &dyn FileSystem, entries: &[PathBuf]) -> Vec<PathBuf> {
    let is_file = |path: &&PathBuf| files.entry(path).is_ok_and(|entry| entry == Entry::File);
    let found = entries.iter().filter(|path| is_description(path)).filter(is_file);
    let mut names: Vec<PathBuf> = found.filter_map(|path| Some(path.file_name()?.into())).collect();
    names.sort();
    names
}

//! The disk, with a record of all that a check has seen of it.
//!
//! A check is a function of what it read, listed and found missing. So it is out of date exactly when
//! one of those answers would now be another, however that came about.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};
use std::{fs, io};

use crate::files::{Disk, Entry, FileSystem, is_hidden};
use crate::load::may_bear_on_a_check;

/// A file that is younger may be written again without getting another time.
const COARSEST_CLOCK: Duration = Duration::from_secs(2);

/// The machine's files. Its clones share one record.
#[derive(Clone)]
pub struct Watched {
    /// The folders whose new subfolders are searched too.
    roots: Arc<[PathBuf]>,
    seen: Arc<Mutex<Seen>>,
}

#[derive(Default)]
struct Seen {
    entries: BTreeMap<PathBuf, Option<Entry>>,
    listings: BTreeMap<PathBuf, BTreeSet<PathBuf>>,
    files: BTreeMap<PathBuf, Reading>,
}

struct Reading {
    stamp: Option<Stamp>,
    /// The contents, if the stamp is too young to vouch for them.
    contents: Option<Vec<u8>>,
}

/// What changes when a file is written or replaced, or a link leads to another.
#[derive(PartialEq)]
struct Stamp {
    length: u64,
    modified: SystemTime,
    /// Its number on the disk, and when anything about it last changed.
    #[cfg(unix)]
    node: (u64, i64, i64),
}

impl Stamp {
    fn of(path: &Path) -> Option<Stamp> {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;

        let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some(Stamp {
            length: file.len(),
            modified: file.modified().ok()?,
            #[cfg(unix)]
            node: (file.ino(), file.ctime(), file.ctime_nsec()),
        })
    }

    fn is_young(&self) -> bool {
        self.modified.elapsed().is_ok_and(|age| age < COARSEST_CLOCK)
    }
}

impl Watched {
    /// For checks of `paths`.
    pub fn new(paths: &[PathBuf]) -> Watched {
        Watched { roots: paths.into(), seen: Arc::default() }
    }

    fn seen(&self) -> MutexGuard<'_, Seen> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts the record anew, before a check.
    pub fn forget(&self) {
        *self.seen() = Seen::default();
    }

    /// Whether anything that has been seen is different now.
    pub fn has_changed(&self) -> bool {
        let seen = self.seen();
        let is_rewritten = |(path, then): (&PathBuf, &Reading)| {
            Stamp::of(path) != then.stamp
                || then.contents.is_some() && Disk.read(path).ok() != then.contents
        };
        let listing = |folder| self.what_matters(folder, &Disk.list(folder).unwrap_or_default());
        seen.files.iter().any(is_rewritten)
            || seen.entries.iter().any(|(path, then)| Disk.entry(path).ok() != *then)
            || seen.listings.iter().any(|(folder, then)| listing(folder) != *then)
    }

    /// The folders in which the files that were read lie, with links followed and not.
    pub fn folders(&self) -> BTreeSet<PathBuf> {
        let seen = self.seen();
        let files = seen.files.keys().flat_map(|path| [path.clone(), Disk.canonical(path)]);
        let parents = files.filter_map(|path| Some(Disk.canonical(path.parent()?)));
        let searched = seen.listings.keys().filter(|folder| self.is_searched(folder));
        parents.chain(searched.map(|folder| Disk.canonical(folder))).collect()
    }

    fn is_searched(&self, folder: &Path) -> bool {
        self.roots.iter().any(|root| folder.starts_with(root))
    }

    /// A log file or an editor's draft may come and go without a new check.
    fn what_matters(&self, folder: &Path, paths: &[PathBuf]) -> BTreeSet<PathBuf> {
        let is_searched = self.is_searched(folder);
        let matters = |path: &&PathBuf| {
            !is_hidden(path) && (may_bear_on_a_check(path) || is_searched && path.is_dir())
        };
        paths.iter().filter(matters).cloned().collect()
    }
}

impl FileSystem for Watched {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        let entry = Disk.entry(path);
        // A file of another sort matters only if it is read.
        if !matches!(entry, Ok(Entry::File | Entry::Special)) || may_bear_on_a_check(path) {
            self.seen().entries.entry(path.to_owned()).or_insert(entry.as_ref().ok().copied());
        }
        entry
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let (stamp, bytes) = (Stamp::of(path), Disk.read(path));
        let is_young = stamp.as_ref().is_some_and(Stamp::is_young);
        let contents = bytes.as_ref().ok().filter(|_| is_young).cloned();
        self.seen().files.entry(path.to_owned()).or_insert(Reading { stamp, contents });
        bytes
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let paths = Disk.list(folder);
        let listing = self.what_matters(folder, paths.as_deref().unwrap_or_default());
        self.seen().listings.entry(folder.to_owned()).or_insert(listing);
        paths
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        Disk.canonical(path)
    }
}

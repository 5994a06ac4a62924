//! The folder in which what GHC has told us is kept.
//!
//! A file appears there whole or not at all, and carries checksums. Whatever cannot be read or
//! written is simply made again, so nothing here reports a failure but [`Cache::clear`].

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;
use std::{env, fmt};

use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

/// The version of the files' layout. Each version has a folder of its own.
pub const FORMAT_VERSION: u32 = 2;

/// The start of the name of each version's folder.
const VERSION_FOLDER: &str = "installed-v";

/// A hash of all that an entry was made from.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Key(u128);

impl Key {
    pub(crate) fn of(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Key {
        let mut hasher = Xxh3::new();
        for part in parts {
            hasher.update(&(part.as_ref().len() as u64).to_le_bytes());
            hasher.update(part.as_ref());
        }
        Key(hasher.digest128())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}

/// A text that changes when the file at `path` does.
pub(crate) fn stamp(path: &Path) -> String {
    let metadata = fs::metadata(path).ok();
    let modified =
        metadata.as_ref().and_then(|it| it.modified().ok()?.duration_since(UNIX_EPOCH).ok());
    format!("{path:?} {:?} {modified:?}", metadata.map(|it| it.len()))
}

/// Where the interfaces of installed packages are kept.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Cache {
    root: PathBuf,
}

impl Cache {
    /// The cache in `folder`, which need not exist.
    pub fn at(folder: impl Into<PathBuf>) -> Cache {
        Cache { root: folder.into() }
    }

    /// `$TYLAB_CACHE`, or else `tylab` in the user's cache folder, if there is one.
    pub fn of_user() -> Option<Cache> {
        let variable = |name| env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
        let usual = || match env::consts::OS {
            "windows" => variable("LOCALAPPDATA"),
            "macos" => Some(env::home_dir()?.join("Library/Caches")),
            _ => Some(env::home_dir()?.join(".cache")),
        };
        let caches = || variable("XDG_CACHE_HOME").filter(|it| it.is_absolute()).or_else(usual);
        variable("TYLAB_CACHE").or_else(|| Some(caches()?.join("tylab"))).map(Cache::at)
    }

    /// Its folder.
    pub fn folder(&self) -> &Path {
        &self.root
    }

    /// The number of packages in it, and the bytes of all its files.
    pub fn contents(&self) -> (usize, u64) {
        let files = self.versions().into_iter().flat_map(|it| crate::files_in(&it));
        files.fold((0, 0), |(packages, bytes), file| {
            let is_package = file.extension().is_some_and(|it| it == "package");
            (packages + usize::from(is_package), bytes + file.metadata().map_or(0, |it| it.len()))
        })
    }

    /// Removes the entries of every version, and nothing else that the folder holds.
    pub fn clear(&self) -> io::Result<()> {
        self.versions().into_iter().try_for_each(fs::remove_dir_all)
    }

    fn versions(&self) -> Vec<PathBuf> {
        let is_version = |path: &PathBuf| {
            let number = path.file_name().and_then(|it| it.to_str()?.strip_prefix(VERSION_FOLDER));
            number.is_some_and(|it| it.parse::<u32>().is_ok())
        };
        crate::files_in(&self.root).into_iter().filter(is_version).collect()
    }

    fn entries(&self) -> PathBuf {
        self.root.join(format!("{VERSION_FOLDER}{FORMAT_VERSION}"))
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.entries().join(name)
    }

    /// Puts `bytes` under `name` in one step, and says whether it could.
    pub(crate) fn write(&self, name: &str, bytes: &[u8], like: Option<fs::Permissions>) -> bool {
        let write = || -> io::Result<()> {
            fs::create_dir_all(self.entries())?;
            let mut file = tempfile::NamedTempFile::new_in(self.entries())?;
            file.write_all(bytes)?;
            like.map_or(Ok(()), |it| file.as_file().set_permissions(it))?;
            Ok(file.into_temp_path().persist(self.path(name))?)
        };
        write().is_ok()
    }

    /// Waits until no other run is making `name`. This only saves work: no result depends on it.
    /// The system lets go of the lock when the file is closed, or when the run is killed.
    pub(crate) fn lock(&self, name: &str) -> Option<File> {
        fs::create_dir_all(self.entries()).ok()?;
        let file = File::create(self.path(&format!("{name}.lock"))).ok()?;
        file.lock().ok().map(|()| file)
    }

    /// The small value that was [remembered](Self::remember) under `name`, if it is intact.
    pub(crate) fn recall<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        let text = fs::read_to_string(self.path(name)).ok()?;
        let (checksum, value) = text.split_once('\n')?;
        let is_intact = checksum == checksum_of(name, value);
        is_intact.then(|| serde_json::from_str(value).ok())?
    }

    pub(crate) fn remember(&self, name: &str, value: &impl Serialize) {
        if let Ok(value) = serde_json::to_string(value) {
            self.write(name, format!("{}\n{value}", checksum_of(name, &value)).as_bytes(), None);
        }
    }
}

fn checksum_of(name: &str, value: &str) -> String {
    format!("{:016x}", xxh3_64(name.as_bytes()) ^ xxh3_64(value.as_bytes()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_value_is_forgotten() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::at(folder.path());
        cache.remember("numbers", &[1, 2, 3]);
        assert_eq!(cache.recall("numbers"), Some(vec![1, 2, 3]));
        let text = fs::read_to_string(cache.path("numbers")).unwrap();
        fs::write(cache.path("numbers"), text.replace(",2,", ",7,")).unwrap();
        assert_eq!(cache.recall::<Vec<u8>>("numbers"), None);
    }

    #[test]
    fn clearing_spares_what_is_not_ours() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::at(folder.path());
        cache.write("a.package", b"12345", None);
        fs::create_dir(folder.path().join("installed-v0")).unwrap();
        fs::write(folder.path().join("installed-values.txt"), "mine").unwrap();
        assert_eq!(cache.contents(), (1, 5));
        cache.clear().unwrap();
        assert_eq!(crate::files_in(folder.path()), [folder.path().join("installed-values.txt")]);
    }
}

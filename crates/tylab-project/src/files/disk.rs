//! The machine's own files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tylab_diagnostics::SavedFile;
use tylab_names::limits;

use super::{Entry, FileSystem};

/// The machine's own files.
#[derive(Clone, Copy, Default, Debug)]
pub struct Disk;

impl Disk {
    /// Replaces the text of the file at `path`, so that a failure leaves it as it was. Its owner,
    /// permissions and extended attributes stay, and so do links to it of either kind.
    pub fn save(&self, path: &Path, file: &SavedFile) -> io::Result<()> {
        super::replace::replace(path, &file.encode().map_err(io::Error::other)?)
    }
}

impl FileSystem for Disk {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        Ok(match fs::metadata(path)?.file_type() {
            kind if kind.is_dir() => Entry::Folder,
            kind if kind.is_file() => Entry::File,
            _ => Entry::Special,
        })
    }

    /// Stops one byte past the limit on file size, which is enough to tell that it was passed.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let (file, most) = (File::open(path)?, limits::FILE_SIZE as u64 + 1);
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(most) as usize + 1);
        file.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
        // An editor's buffer may not have been saved yet.
        let unsaved = || Some(self.canonical(path.parent()?).join(path.file_name()?));
        fs::canonicalize(path).ok().or_else(unsaved).unwrap_or_else(|| path.to_owned())
    }
}

//! Giving a file other contents, and changing nothing else about it.
//!
//! The safest way is to rename a finished draft over it. But a draft is another file: it cannot take
//! over hard links, and we may lack the right to give it the owner or the attributes. Then the file is
//! written in place, while a copy of its old contents stands beside it.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is not a writable file"));
    }
    let draft = beside(&target, bytes)?;
    if make_alike(draft.as_file(), &target, &metadata).is_err() {
        return overwrite(&target, bytes);
    }
    draft.persist(&target)?;
    Ok(())
}

/// A new file with these contents, safely on the disk, in the folder of `target`.
fn beside(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let mut file = NamedTempFile::new_in(target.parent().unwrap_or(target))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

#[cfg(unix)]
fn make_alike(draft: &File, target: &Path, metadata: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    if metadata.nlink() > 1 {
        return Err(io::ErrorKind::TooManyLinks.into());
    }
    fchown(draft, Some(metadata.uid()), Some(metadata.gid()))?;
    // Access control lists are attributes too, and the draft may have inherited one from its folder.
    match xattr::list(target) {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => {}
        names => {
            let names: Vec<_> = names?.collect();
            for inherited in draft.list_xattr()?.filter(|name| !names.contains(name)) {
                draft.remove_xattr(inherited)?;
            }
            for name in names {
                draft.set_xattr(&name, &xattr::get(target, &name)?.unwrap_or_default())?;
            }
        }
    }
    draft.set_permissions(metadata.permissions())
}

#[cfg(not(unix))]
fn make_alike(draft: &File, _target: &Path, metadata: &Metadata) -> io::Result<()> {
    draft.set_permissions(metadata.permissions())
}

fn overwrite(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let (mut file, old) = (OpenOptions::new().write(true).open(target)?, fs::read(target)?);
    let copy = beside(target, &old)?;
    let mut write = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        file.sync_all()
    };
    let Err(error) = write(bytes) else { return Ok(()) };
    if write(&old).is_ok() {
        return Err(error);
    }
    let (_, kept) = copy.keep()?;
    Err(io::Error::other(format!("{error}; its old text is in {}", kept.display())))
}

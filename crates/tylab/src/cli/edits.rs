//! Showing or saving the edits that a command proposes.

use std::path::Path;

use tylab_diagnostics::{SavedFile, unified_diff};
use tylab_driver::Disk;

use super::inputs::STANDARD_INPUT;
use super::{Failure, terminal};

/// Prints the change from `old` to `new` as a diff, or with `write` saves it. What came from
/// standard input is saved to standard output.
pub(super) fn deliver(
    path: &Path,
    old: &SavedFile,
    new: &SavedFile,
    write: bool,
) -> Result<(), Failure> {
    let refuse = |cause: &dyn std::fmt::Display| {
        Failure::usage(format!("cannot write {}: {cause}", path.display()))
    };
    if !write {
        terminal::print(|out| out.write_all(unified_diff(old.source(), new.source()).as_bytes()))
    } else if path == Path::new(STANDARD_INPUT) {
        let bytes = new.encode().map_err(|error| refuse(&error))?;
        terminal::print(|out| out.write_all(&bytes))
    } else if old == new {
        Ok(())
    } else if std::fs::read(path).ok() != old.encode().ok() {
        Err(refuse(&"it has changed since it was read"))
    } else {
        Disk.save(path, new).map_err(|error| refuse(&error))
    }
}

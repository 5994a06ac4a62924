//! Showing or saving the edits that a command proposes.

use std::path::{Path, PathBuf};

use tylab_diagnostics::{SavedFile, unified_diff};
use tylab_driver::{Disk, Session};

use super::inputs::{self, EngineOption, STANDARD_INPUT, SearchOptions};
use super::{Failure, terminal};

// The arguments of a command that edits. A doc comment here would reach its `--help`.
#[derive(clap::Args)]
pub(super) struct Files {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Change the files, instead of printing a diff
    #[arg(long)]
    pub(super) write: bool,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    search: SearchOptions,
}

impl Files {
    pub(super) fn open(&self) -> Result<(Session, Vec<PathBuf>), Failure> {
        inputs::open(self.search.settings(&self.engine.engine), &self.paths)
    }
}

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

//! Showing or saving the edits that a command proposes.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use tylab_diagnostics::{SavedFile, unified_diff};
use tylab_driver::{Disk, Session};

use super::inputs::{self, EngineOption, STANDARD_INPUT, SearchOptions};
use super::patch::patch;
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
        Failure::usage(format!("cannot write {}: {cause}", old.source().path()))
    };
    let bytes = |file: &SavedFile| file.encode().map_err(|error| refuse(&error));
    let (before, after) = (bytes(old)?, bytes(new)?);
    if !write {
        // A person wants to read the text, and a program to apply the bytes.
        let diff = match io::stdout().is_terminal() {
            true => unified_diff(old.source(), new.source()).into_bytes(),
            false => patch(path, &before, &after),
        };
        return terminal::print(|out| out.write_all(&diff));
    }
    if path == Path::new(STANDARD_INPUT) {
        return terminal::print(|out| out.write_all(&after));
    }
    if before == after {
        return Ok(());
    }
    match std::fs::read(path).map_err(|error| refuse(&error))? {
        present if present == before => Disk.save(path, new).map_err(|error| refuse(&error)),
        // It has just been written under another name, through a hard link.
        present if present == after => Ok(()),
        _ => Err(refuse(&"it has changed since it was read")),
    }
}

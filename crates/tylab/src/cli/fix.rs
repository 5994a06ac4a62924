//! `tylab fix`

use std::path::PathBuf;

use super::inputs::{self, EngineOption, SearchOptions};
use super::terminal::{count, remark};
use super::{Failure, Outcome, edits};

const EXAMPLES: &str = "\
Examples:
  tylab fix Main.hs             print the changes as a diff
  tylab fix --write Main.hs     make them, keeping the file's encoding and line ends

The exit status is 0 if no error is left in the files as they stand afterwards.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// Change the files, instead of printing a diff
    #[arg(long)]
    write: bool,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    search: SearchOptions,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let (mut session, paths) =
            inputs::open(self.search.settings(&self.engine.engine), &self.paths)?;
        let mending = session.mend(&paths);
        let (before, after) = (mending.before(), mending.after());
        inputs::name_unreadable(before);
        let mut status = if self.write { after.exit_status() } else { before.exit_status() };
        for (old, new) in before.named_modules().iter().zip(after.named_modules()) {
            for ((path, old), (_, new)) in old.saved_files().zip(new.saved_files()) {
                let delivered = edits::deliver(path, old, new, self.write);
                status = status.max(delivered.map_or_else(Failure::report, |()| 0));
            }
        }
        mending.steps().iter().for_each(remark);
        let left = count(after.diagnostics().filter(|d| d.is_error()).count(), "error");
        match (mending.steps().len(), self.write) {
            (0, _) => remark(format_args!("no checked fix applies; {left} found")),
            (n, true) => remark(format_args!("made {}; {left} left", count(n, "fix"))),
            (n, false) => {
                remark(format_args!("--write makes {} and leaves {left}", count(n, "fix")))
            }
        }
        Ok(status)
    }
}

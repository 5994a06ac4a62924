//! `tylab fix`

use super::terminal::{count, remark};
use super::{Outcome, edits, inputs};

const EXAMPLES: &str = "\
Examples:
  tylab fix Main.hs             print the changes as a diff
  tylab fix --write Main.hs     make them, keeping the file's encoding and line ends

The exit status is 0 if no error is left in the files as they stand afterwards.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    files: edits::Files,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let (mut session, paths) = self.files.open()?;
        let write = self.files.write;
        let mending = session.mend(&paths);
        let (before, after) = (mending.before(), mending.after());
        inputs::name_unreadable(before.unreadable());
        let mut status = if write { after.exit_status() } else { before.exit_status() };
        let mut unwritten = Vec::new();
        for (old, new) in before.named_modules().iter().zip(after.named_modules()) {
            for ((path, old), (_, new)) in old.saved_files().zip(new.saved_files()) {
                if let Err(failure) = edits::deliver(path, old, new, write) {
                    status = status.max(failure.report());
                    unwritten.push(old.source().path());
                }
            }
        }
        let steps = mending.steps().iter().filter(|step| !unwritten.contains(&step.path()));
        steps.clone().for_each(remark);
        let outcome = if unwritten.is_empty() { after } else { &session.check(&paths) };
        let left = count(outcome.diagnostics().filter(|d| d.is_error()).count(), "error");
        match (steps.count(), write) {
            (0, _) if !unwritten.is_empty() => remark(format_args!("made no fix; {left} left")),
            (0, _) => remark(format_args!("no checked fix applies; {left} found")),
            (n, true) => remark(format_args!("made {}; {left} left", count(n, "fix"))),
            (n, false) => {
                remark(format_args!("--write makes {} and leaves {left}", count(n, "fix")))
            }
        }
        Ok(status)
    }
}

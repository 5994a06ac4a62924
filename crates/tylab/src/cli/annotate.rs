//! `tylab annotate`

use super::terminal::{count, remark};
use super::{Outcome, edits, inputs};

const EXAMPLES: &str = "\
Examples:
  tylab annotate Main.hs             print the signatures as a diff
  tylab annotate --write Main.hs     add them, keeping the file's encoding and line ends

Every top-level binding gets a signature, and so does each local one that GHC could not infer.
The exit status is 1 if a file has errors; its well-typed bindings are annotated all the same.";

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
        let annotated = session.annotate(&paths);
        let report = annotated.report();
        inputs::name_unreadable(report.unreadable());
        let mut status = report.exit_status();
        let mut added = 0;
        for (at, (module, file)) in report.named_modules().iter().zip(annotated.files()).enumerate()
        {
            if module.haskell().is_none() {
                remark(format_args!("{}: only Haskell has signatures", module.source().path()));
            }
            match edits::deliver(module.path(), module.saved(), file, write) {
                Ok(()) => added += annotated.added_to(at),
                Err(failure) => status = status.max(failure.report()),
            }
        }
        annotated.omitted().iter().for_each(remark);
        let added = count(added, "signature");
        remark(if write { format!("added {added}") } else { format!("--write adds {added}") });
        let errors = report.diagnostics().filter(|it| it.is_error()).count();
        if errors > 0 {
            let errors = count(errors, "error");
            remark(format_args!(
                "{errors} found; `tylab check` says why some bindings have no type"
            ));
        }
        Ok(status)
    }
}

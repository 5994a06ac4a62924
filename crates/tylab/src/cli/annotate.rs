//! `tylab annotate`

use std::path::PathBuf;

use super::inputs::{self, EngineOption, SearchOptions};
use super::terminal::{count, remark};
use super::{Failure, Outcome, edits};

const EXAMPLES: &str = "\
Examples:
  tylab annotate Main.hs             print the signatures as a diff
  tylab annotate --write Main.hs     add them, keeping the file's encoding and line ends

Every top-level binding gets a signature, and so does each local one that GHC could not infer.
The exit status is 1 if a file has errors; its well-typed bindings are annotated all the same.";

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
        let annotated = session.annotate(&paths);
        let report = annotated.report();
        inputs::name_unreadable(report);
        let mut status = report.exit_status();
        for (module, file) in report.named_modules().iter().zip(annotated.files()) {
            if module.haskell().is_none() {
                remark(format_args!("{}: only Haskell has signatures", module.source().path()));
            }
            let delivered = edits::deliver(module.path(), module.saved(), file, self.write);
            status = status.max(delivered.map_or_else(Failure::report, |()| 0));
        }
        annotated.omitted().iter().for_each(remark);
        let added = count(annotated.added(), "signature");
        remark(if self.write { format!("added {added}") } else { format!("--write adds {added}") });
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

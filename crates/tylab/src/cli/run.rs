//! `tylab run`

use std::path::PathBuf;

use tylab_driver::{Process, Report, Run, RunError, Session, Stop};

use super::inputs::{self, EngineOption, SearchOptions};
use super::{Outcome, human, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab run Main.hs
  tylab run Queens.hs -- 8
  tylab run shapes.geom
  tylab run Primes.hs --eval 'take 10 primes'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A source file, or - for standard input
    file: PathBuf,
    /// Print the value of this expression, in the file's scope, and do not run `main`
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    eval: Option<String>,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    search: SearchOptions,
    /// What the program gets from `getArgs`
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<String>,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        inputs::refuse_folder(&self.file)?;
        let name = self.file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let (mut session, paths) =
            inputs::open(self.search.settings_to_run(&self.engine.engine)?, &[self.file])?;
        let mut report = session.check(&paths);
        inputs::name_unreadable(report.unreadable());
        if report.named_modules().is_empty() {
            return Ok(report.exit_status());
        }
        let mut process = Process::new(name, self.arguments);
        let expression = self.eval.as_deref();
        let mut result = start(&session, &mut report, expression, &mut process);
        if matches!(result, Err(RunError::NeedsPlainTypes)) {
            session.set_settings(self.search.settings_to_run(&self.engine.engine.for_running())?);
            report = session.check(&paths);
            result = start(&session, &mut report, expression, &mut process);
        }
        Ok(result.map_or_else(|error| tell(&error, &report), |()| 0))
    }
}

fn start(
    session: &Session,
    report: &mut Report,
    expression: Option<&str>,
    process: &mut Process,
) -> Result<(), RunError> {
    let Some(text) = expression else { return Run::new(process).main(report) };
    *report = session.check_expression(report, text);
    Run::new(process).expression(report)
}

fn tell(error: &RunError, report: &Report) -> u8 {
    match error {
        RunError::Errors(errors) => human::remark_on(errors, report),
        RunError::Stopped(Stop::Exit(_) | Stop::OutputClosed) => {}
        RunError::NothingToRun(reason) => {
            terminal::remark(format_args!("error: {reason}; --eval EXPR prints any value"));
        }
        _ => terminal::remark(format_args!("error: {error}")),
    }
    error.exit_status()
}

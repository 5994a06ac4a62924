//! `tylab run`

use std::path::PathBuf;

use tylab_driver::{Host, Language, Process, Report, Run, RunError, Session, Stop};

use super::inputs::{self, EngineOption, SearchOptions};
use super::svg::{Album, PictureOptions, ToStandardError};
use super::{Outcome, human, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab run Main.hs
  tylab run Queens.hs -- 8
  tylab run shapes.geom
  tylab run fish.geom --svg fish.svg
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
    #[command(flatten)]
    pictures: PictureOptions,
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
        let is_geomlab = report.modules()[0].language() == Language::GeomLab;
        if self.pictures.svg.is_some() && !is_geomlab {
            return Err(terminal::Failure::usage("--svg is for GeomLab: only its programs draw"));
        }
        let mut process = Process::new(name, self.arguments);
        let expression = self.eval.as_deref();
        let mut result = start(&session, &mut report, expression, &mut process, &self.pictures);
        if matches!(result, Err(RunError::NeedsPlainTypes)) {
            session.set_settings(self.search.settings_to_run(&self.engine.engine.for_running())?);
            report = session.check(&paths);
            result = start(&session, &mut report, expression, &mut process, &self.pictures);
        }
        Ok(result.map_or_else(|error| tell(&error, &report), |()| 0))
    }
}

fn start(
    session: &Session,
    report: &mut Report,
    expression: Option<&str>,
    process: &mut Process,
    options: &PictureOptions,
) -> Result<(), RunError> {
    if let Some(text) = expression {
        *report = session.check_expression(report, text);
    }
    let go = |run: Run<'_>| {
        let run = run.slider(options.slider);
        if expression.is_some() { run.expression(report) } else { run.main(report) }
    };
    let Some(path) = &options.svg else {
        let mut has_pictures = false;
        let result = go(Run::new(process).noting_pictures(&mut has_pictures));
        if has_pictures {
            terminal::remark("note: --svg FILE.svg writes the pictures");
        }
        return result;
    };
    let mut album = Album::new(path);
    let host: &mut dyn Host =
        if album.is_standard_output() { &mut ToStandardError } else { process };
    go(Run::new(host).pictures(&mut |svg| album.add(svg)))?;
    if album.count == 0 {
        terminal::remark("warning: no expression gave a picture, so none was written");
    }
    Ok(())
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

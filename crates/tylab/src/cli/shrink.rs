//! `tylab shrink`

use std::path::PathBuf;
use std::time::Instant;

use tylab_driver::{Session, Spec};
use tylab_lab::{Rivals, Separation};

use super::inputs::{self, SearchOptions};
use super::rivals::{self, RivalOptions};
use super::{Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab shrink --accepts hml --rejects top Large.hs > Small.hs

FILE is not changed. The exit status is 1 if it does not tell the engines apart.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file in which the one engine accepts something that the other does not; - for standard input
    file: PathBuf,
    #[command(flatten)]
    rivals: RivalOptions,
    #[command(flatten)]
    search: SearchOptions,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let started = Instant::now();
        inputs::refuse_folder(&self.file)?;
        let RivalOptions { accepts, rejects, .. } = &self.rivals;
        let settings = |engine: &Spec| self.search.settings(engine).fixes(false);
        let report = inputs::check(settings(&Spec::default()), std::slice::from_ref(&self.file))?;
        let Some(module) = report.named_modules().first() else { return Ok(report.exit_status()) };
        let [accepting, refusing] =
            self.rivals.sides(&settings(&Spec::default()), Some(module.language()))?;
        let path = module.path();
        let mut rivals =
            Rivals::between(accepting, refusing, |engine| Session::new(settings(engine)));
        let Some(start) = rivals.separation(path, module.source().text()) else {
            terminal::remark(format_args!(
                "{} has nothing that {accepts} accepts and {rejects} does not",
                path.display()
            ));
            return Ok(1);
        };
        let spinner = rivals::spinner();
        let mut has_time = true;
        let small = tylab_lab::shrink(&mut rivals, path, start, &mut |best: &Separation| {
            spinner.set_message(format!("down to {} bytes", best.text().len()));
            has_time = started.elapsed() < self.rivals.time(8);
            has_time
        });
        spinner.finish_and_clear();
        if !has_time {
            terminal::remark("note: time is up; more --seconds may give a smaller program");
        }
        self.rivals.present(&small)
    }
}

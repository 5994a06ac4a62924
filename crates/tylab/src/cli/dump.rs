//! `tylab dump`

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tylab_driver::Dump;

use super::inputs::{self, EngineOption, SearchOptions};
use super::{Failure, Outcome, human, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab dump --stage syntax Main.hs
  tylab dump --stage core --engine top Main.hs";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// What to print
    #[arg(long, value_parser = stage())]
    stage: Dump,
    /// A source file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    search: SearchOptions,
}

fn stage() -> impl TypedValueParser<Value = Dump> {
    PossibleValuesParser::new(Dump::ALL.iter().map(|stage| stage.as_str())).try_map(|name| {
        Dump::ALL.iter().copied().find(|stage| stage.as_str() == name).ok_or("no such stage")
    })
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        inputs::refuse_folder(&self.file)?;
        let report = inputs::check(self.search.settings(&self.engine.engine), &[self.file])?;
        if let Some(module) = report.named_modules().first() {
            let text = module.dump(self.stage).map_err(Failure::usage)?;
            terminal::print(|out| writeln!(out, "{}", text.trim_end()))?;
        }
        human::remark_on(report.diagnostics(), report);
        Ok(report.exit_status())
    }
}

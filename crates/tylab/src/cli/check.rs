//! `tylab check`

use std::io::{self, Write};
use std::path::PathBuf;

use tylab_driver::{Report, Session, Statistics};

use super::inputs::{self, EngineOption, SearchOptions};
use super::{Outcome, human, terminal, watch};

const EXAMPLES: &str = "\
Examples:
  tylab check Main.hs
  tylab check --types -i lib src/
  tylab check --engine top:order=bottom-up --format json Main.hs
  echo 'twice f = f . f' | tylab check --types -";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, folders to search for .hs, .lhs and .geom files, or - for standard input
    #[arg(required_unless_present = "library", value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    engine: EngineOption,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Print the type of each top-level binding
    #[arg(long)]
    types: bool,
    /// Verify each accepted binding with the independent checker
    #[arg(long)]
    certify: bool,
    /// Print the time of each stage and the engine's work to standard error
    #[arg(long)]
    timings: bool,
    /// Check again whenever a file changes
    #[arg(short, long, conflicts_with = "library")]
    watch: bool,
    /// Check the bundled library's own definitions
    #[arg(long, conflicts_with = "paths")]
    library: bool,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Human,
    Json,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let settings = self.search.settings(&self.engine.engine).certify(self.certify);
        if self.watch {
            // Unlike a single report, a watch ends when nobody reads it any more.
            let show = |report: &Report| Ok(self.write(&mut io::stdout().lock(), report)?);
            return watch::watch(settings, &self.paths, show);
        }
        let report = match self.library {
            true => &Session::new(settings).check_library(),
            false => inputs::check(settings.verdicts_only(), &self.paths)?,
        };
        terminal::print(|out| self.write(out, report))?;
        if self.certify && report.modules().iter().any(|module| module.engine() == "structural") {
            terminal::remark(format_args!(
                "note: --certify does not apply to `structural`: its types have no System F certificate"
            ));
        }
        if self.timings {
            print_timings(report.statistics());
        }
        Ok(report.exit_status())
    }

    fn write(&self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        match self.format {
            Format::Json => report.write_json(&mut *out).and_then(|()| writeln!(out)),
            Format::Human if report.modules().is_empty() && report.skipped() == 0 => Ok(()),
            Format::Human => {
                if self.types {
                    human::types(out, report)?;
                }
                let renderer = terminal::renderer(&io::stdout());
                human::diagnostics(out, report.diagnostics(), report, renderer)?;
                writeln!(out, "{}", human::summary(report))?;
                human::root_causes(out, report)
            }
        }
    }
}

fn print_timings(statistics: &Statistics) {
    for (stage, time) in statistics.times() {
        terminal::remark(format_args!(
            "{:<16}{:>10.2} ms",
            stage.as_str(),
            time.as_secs_f64() * 1e3
        ));
    }
    terminal::remark(format_args!("{:<16}{:>10}", "binding groups", statistics.units_inferred()));
    for (name, count) in statistics.work() {
        terminal::remark(format_args!("{name:<16}{count:>10}"));
    }
}

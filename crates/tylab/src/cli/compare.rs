//! `tylab compare`

use std::path::PathBuf;

use tylab_driver::Spec;
use tylab_lab::Comparison;

use super::inputs::{self, SearchOptions};
use super::width::WidthOption;
use super::{Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab compare Main.hs
  tylab compare --engine gadt --engine gadt:extended=true --disagreements src/
  tylab compare --format html src/ > report.html

The exit status is 0 whatever the verdicts are.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, folders to search for .hs, .lhs and .geom files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// An engine, as NAME or NAME:key=value,…; repeat it [default: all that can read the file]
    #[arg(long = "engine", value_name = "SPEC")]
    engines: Vec<Spec>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// List only the bindings whose verdicts or types differ
    #[arg(long)]
    disagreements: bool,
    /// Print only each engine's totals, time and work
    #[arg(long, conflicts_with = "disagreements")]
    totals: bool,
    /// Verify each accepted binding with the independent checker, which counts towards the times
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    width: WidthOption,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
    Markdown,
    Latex,
    Html,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let settings = self.search.settings(&Spec::default()).fixes(false).certify(self.certify);
        let (mut session, paths) = inputs::open(settings, &self.paths)?;
        let mut comparison = Comparison::run(&mut session, &self.engines, &paths);
        inputs::name_unreadable(comparison.unreadable());
        for path in comparison.skipped() {
            terminal::remark(format_args!("note: none of these engines reads {}", path.display()));
        }
        if comparison.files().is_empty() {
            return Ok(2);
        }
        if self.disagreements {
            comparison.keep_disagreements();
        }
        terminal::print(|out| match self.totals {
            true => comparison.write_totals(self.format(), out),
            false => comparison.write(self.format(), out),
        })?;
        if comparison.has_fault() {
            terminal::remark(
                "error: an engine ran into a fault of tylab's own; `tylab check` shows it",
            );
            return Ok(3);
        }
        Ok(if comparison.unreadable().is_empty() { 0 } else { 2 })
    }

    fn format(&self) -> tylab_lab::Format {
        match self.format {
            Format::Table => tylab_lab::Format::Table { width: self.width.columns() },
            Format::Json => tylab_lab::Format::Json,
            Format::Csv => tylab_lab::Format::Csv,
            Format::Markdown => tylab_lab::Format::Markdown,
            Format::Latex => tylab_lab::Format::Latex,
            Format::Html => tylab_lab::Format::Html,
        }
    }
}

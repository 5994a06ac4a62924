//! `tylab compare`

mod checker;

use std::path::PathBuf;

use tylab_driver::Spec;
use tylab_lab::Experiment;

pub(super) use self::checker::CheckerName;
use super::inputs::{self, SearchOptions};
use super::width::WidthOption;
use super::{Failure, Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab compare Main.hs
  tylab compare --engine gadt --engine gadt:extended=true --disagreements src/
  tylab compare --signatures erase --totals src/
  tylab compare --engine outsidein --engine ghc --blame src/
  tylab compare --matrix --format latex Main.hs > table.tex
  tylab compare --format html src/ > report.html

The exit status is 0 whatever the verdicts are.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, folders to search for .hs, .lhs and .geom files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// An engine, as NAME or NAME:key=value,…, or ghc; repeat it [default: all engines that can read the file]
    #[arg(long = "engine", value_name = "SPEC")]
    engines: Vec<CheckerName>,
    /// With erase, infer each top-level binding without its own signature, while all others keep theirs
    #[arg(long, value_enum, default_value_t = Signatures::Keep)]
    signatures: Signatures,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// List only the bindings whose verdicts or types differ
    #[arg(long)]
    disagreements: bool,
    /// List only the bindings that engines reject at different places; with --disagreements, both
    #[arg(long)]
    blame: bool,
    /// Show a tick or a cross for each binding and engine, as a table, in Markdown or in LaTeX
    #[arg(long)]
    matrix: bool,
    /// Print only each engine's totals, time and work
    #[arg(long, conflicts_with_all = ["disagreements", "blame", "matrix"])]
    totals: bool,
    /// Verify each accepted binding with the independent checker, which counts towards the times
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    width: WidthOption,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Signatures {
    Keep,
    Erase,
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
        if self.matrix && !matches!(self.format, Format::Table | Format::Markdown | Format::Latex) {
            return Err(Failure::usage(
                "`--matrix` goes with the formats table, markdown and latex",
            ));
        }
        let mut experiment =
            Experiment::new().erase_signatures(self.signatures == Signatures::Erase);
        for engine in &self.engines {
            experiment = experiment.column(engine.find(&settings)?);
        }
        let (mut session, paths) = inputs::open(settings, &self.paths)?;
        let mut comparison = experiment.run(&mut session, &paths);
        inputs::name_unreadable(comparison.unreadable());
        for path in comparison.skipped() {
            terminal::remark(format_args!("note: none of these engines reads {}", path.display()));
        }
        if comparison.files().is_empty() {
            return Ok(2);
        }
        if self.disagreements || self.blame {
            comparison.keep_rows(|row| {
                self.disagreements && row.agreement().is_disagreement()
                    || self.blame && row.blame_differs()
            });
        }
        if self.matrix {
            comparison.show_as_matrix();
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

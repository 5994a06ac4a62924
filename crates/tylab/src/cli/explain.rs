//! `tylab explain`

mod code;

use std::io;
use std::path::PathBuf;

use tylab_driver::Report;
use tylab_lab::{Explanation, View};

use super::inputs::{self, EngineOption, SearchOptions};
use super::width::WidthOption;
use super::{Failure, Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab explain Main.hs twice                                 how a binding was typed
  tylab explain Main.hs Tree                                  how the kind of a type was inferred
  tylab explain --engine w --format svg Main.hs twice > w.svg
  tylab explain --engine m --format latex Main.hs twice > m.tex
  tylab explain --at 40:12 Main.hs parse                      one part of a large binding
  tylab explain T0001                                         a code, with a wrong and a mended program
  tylab explain                                               all codes";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file (- for standard input), or an error code
    #[arg(value_name = "FILE|CODE")]
    subject: Option<PathBuf>,
    /// A top-level binding, a type or a class of the file
    name: Option<String>,
    #[command(flatten)]
    engine: EngineOption,
    /// How to draw the figures
    #[arg(long, value_enum, default_value_t = Format::Text, requires = "name")]
    format: Format,
    /// Draw only the Nth figure
    #[arg(long, value_name = "N", requires = "name")]
    figure: Option<usize>,
    /// Of a large binding, show the part around this place [default: its error, or its start]
    #[arg(long, value_name = "LINE:COLUMN", value_parser = place, requires = "name")]
    at: Option<(u32, u32)>,
    /// The most nodes of a tree, rows of a table and steps to show
    #[arg(long, value_name = "N", default_value_t = 40, requires = "name")]
    #[arg(value_parser = clap::value_parser!(u16).range(4..=490))]
    rows: u16,
    #[command(flatten)]
    width: WidthOption,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Dot,
    Svg,
    Latex,
}

fn place(text: &str) -> Result<(u32, u32), &'static str> {
    let number = |digits: &str| digits.parse().ok().filter(|&number| number > 0);
    let place = text.split_once(':').and_then(|(line, column)| number(line).zip(number(column)));
    place.ok_or("a place is a line and a column that count from 1, as in 12:5")
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        match (&self.subject, &self.name) {
            (None, _) => code::list(),
            (Some(file), Some(name)) => self.binding(file.clone(), name),
            (Some(file), None) if file.is_file() => Err(Failure::usage(format!(
                "name a binding too: `tylab explain {} NAME`",
                file.display()
            ))),
            (Some(code), None) => code::show(&code.to_string_lossy()),
        }
    }

    fn binding(&self, file: PathBuf, name: &str) -> Outcome {
        inputs::refuse_folder(&file)?;
        let report = inputs::check(self.search.settings(&self.engine.engine), &[file])?;
        let Some(module) = report.named_modules().first() else { return Ok(report.exit_status()) };
        let view = View::default().rows(self.rows.into());
        let view = self.at.map_or(view, |(line, column)| view.at(line, column));
        let mut explanation = Explanation::in_view(module, name, view).map_err(Failure::usage)?;
        if let Some(number) = self.figure {
            let last = explanation.figures().len();
            let only = number.checked_sub(1).and_then(|position| explanation.only(position));
            explanation = only.ok_or(Failure::usage(format!("the figures are 1 to {last}")))?;
        }
        let drawing = match self.format {
            Format::Text => {
                explanation.to_text(self.width.columns()) + &errors(&explanation, report)
            }
            Format::Dot => explanation.to_dot(),
            Format::Svg => explanation.to_svg(),
            Format::Latex => explanation.to_latex(),
        };
        terminal::print(|out| out.write_all(drawing.as_bytes()))?;
        if explanation.is_partial() && self.at.is_none() {
            terminal::remark(
                "this is a part: `--at LINE:COLUMN` shows another, and `--rows N` more",
            );
        }
        // To explain an error is no failure.
        Ok(Some(report.exit_status()).filter(|&status| status != 1).unwrap_or(0))
    }
}

fn errors(explanation: &Explanation, report: &Report) -> String {
    let renderer = terminal::renderer(&io::stdout());
    explanation.errors().iter().map(|it| format!("\n{}", renderer.render(it, report))).collect()
}

//! `tylab engines`

use std::io::{self, Write};

use super::{Outcome, terminal};

#[derive(clap::Args)]
pub(super) struct Arguments {}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        terminal::print(list).map(|()| 0)
    }
}

fn list(out: &mut dyn Write) -> io::Result<()> {
    for engine in tylab_driver::engines() {
        let languages: Vec<String> = engine.languages().iter().map(ToString::to_string).collect();
        writeln!(out, "{:<12}{} [{}]", engine.name(), engine.summary(), languages.join(", "))?;
        for option in engine.options() {
            writeln!(
                out,
                "  {}={}\n{:12}{}",
                option.key,
                option.values.join("|"),
                "",
                option.help
            )?;
            if !option.parts.is_empty() {
                writeln!(out, "{:12}or any of these, joined by +: {}", "", option.parts.join(" "))?;
            }
        }
        writeln!(out)?;
    }
    writeln!(out, "Choose with --engine NAME or --engine NAME:key=value,…")?;
    writeln!(out, "The first value of each option is its default.")
}

//! A comparison as tables in GitHub's Markdown.

use std::io::{self, Write};

use super::Comparison;
use super::tables::{self, Entry};
use crate::escape;

pub(super) fn write(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let cell = |entry: &Entry| match entry.is_code {
        true => escape::markdown_code(&entry.text),
        false => escape::markdown(&entry.text),
    };
    let layout = if comparison.is_ticked { tables::ticks } else { tables::by_engine };
    let files = tables::listed(comparison).map(|file| layout(comparison, file));
    for table in files.chain(tables::summaries(comparison)) {
        writeln!(out, "## {}\n", escape::markdown(&table.title.text))?;
        for (number, row) in table.rows.iter().enumerate() {
            writeln!(out, "| {} |", row.iter().map(cell).collect::<Vec<_>>().join(" | "))?;
            if number == 0 {
                let rule =
                    |column| if table.numeric.contains(&column) { " ---: |" } else { " --- |" };
                writeln!(out, "|{}", (0..row.len()).map(rule).collect::<String>())?;
            }
        }
        if let Some(note) = &table.note {
            writeln!(out, "\n{note}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

//! A comparison for a terminal: a column for each engine where that fits, and otherwise a line for
//! each distinct answer.

use std::io::{self, Write};

use super::Comparison;
use super::tables::{self, Table};
use crate::escape;
use crate::grid::{self, Grid};

pub(super) fn write(comparison: &Comparison, width: usize, out: &mut dyn Write) -> io::Result<()> {
    for file in tables::listed(comparison) {
        let table = match comparison.is_ticked {
            true => tables::ticks(comparison, file),
            false => Some(tables::by_engine(comparison, file))
                .filter(|table| Grid::new(&table.texts()).width() <= width)
                .unwrap_or_else(|| tables::by_answer(comparison, file)),
        };
        write_titled(&table, width, out)?;
        writeln!(out)?;
    }
    let summaries = tables::summaries(comparison);
    let Some((totals, others)) = summaries.split_first() else { return Ok(()) };
    writeln!(out, "{}\n", lines(totals, width))?;
    for table in others {
        write_titled(table, width, out)?;
        writeln!(out)?;
    }
    writeln!(out, "{}", grid::wrapped(&comparison.summary.sentence(), width).join("\n"))
}

fn write_titled(table: &Table, width: usize, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}\n{}", escape::plain(&table.title.text), lines(table, width))?;
    match &table.note {
        Some(note) => writeln!(out, "{}", grid::wrapped(note, width).join("\n")),
        None => Ok(()),
    }
}

fn lines(table: &Table, width: usize) -> String {
    Grid::new(&table.texts()).numeric(table.numeric.clone()).fitted(width).lines().join("\n")
}

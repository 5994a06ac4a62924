//! A comparison for a terminal: a column for each engine where that fits, and otherwise a line for
//! each distinct answer.

use std::io::{self, Write};

use super::{Cell, ComparedFile, Comparison, tables};
use crate::escape;
use crate::grid::{self, Grid};

/// A longer type is shortened.
const WIDEST: usize = 400;

pub(super) fn write(comparison: &Comparison, width: usize, out: &mut dyn Write) -> io::Result<()> {
    for file in comparison.files.iter().filter(|file| !file.rows.is_empty()) {
        let rows = tables::matrix(comparison, file).into_iter();
        let rows: Vec<_> = rows.map(|row| row.into_iter().map(|it| it.text).collect()).collect();
        let matrix = Some(Grid::new(&rows)).filter(|grid| grid.width() <= width);
        let grid = matrix.unwrap_or_else(|| Grid::new(&by_answer(comparison, file)).fitted(width));
        writeln!(out, "{}\n{}", escape::plain(file.path()), grid.lines().join("\n"))?;
        file.footnote()
            .iter()
            .try_for_each(|it| writeln!(out, "{}", grid::wrapped(it, width).join("\n")))?;
        writeln!(out)?;
    }
    let totals = Grid::new(&tables::totals(comparison)).numeric(1..6).fitted(width);
    writeln!(out, "{}\n", totals.lines().join("\n"))?;
    writeln!(out, "{}", grid::wrapped(&comparison.summary.sentence(), width).join("\n"))
}

fn by_answer(comparison: &Comparison, file: &ComparedFile) -> Vec<Vec<String>> {
    let header = ["binding", "relation", "engines", "type or error"];
    let mut lines = vec![header.map(str::to_owned).to_vec()];
    for row in &file.rows {
        let mut answers: Vec<(String, Vec<String>)> = Vec::new();
        for (engine, cell) in comparison.engines.iter().zip(row.cells()) {
            let Some(answer) = cell.as_ref().map(Cell::brief) else { continue };
            match answers.iter_mut().find(|(known, _)| *known == answer) {
                Some((_, engines)) => engines.push(engine.to_string()),
                None => answers.push((answer, vec![engine.to_string()])),
            }
        }
        let mut lead = [row.name().to_owned(), row.agreement().as_str().to_owned()];
        for (answer, engines) in &answers {
            let [name, relation] = std::mem::take(&mut lead);
            let is_all = engines.len() == comparison.engines.len() && engines.len() > 1;
            let engines = if is_all { "all".to_owned() } else { engines.join(" ") };
            lines.push(vec![name, relation, engines, grid::shortened(answer, WIDEST)]);
        }
        for remark in &row.relations.remarks {
            lines.push(vec![String::new(), String::new(), String::new(), format!("-- {remark}")]);
        }
    }
    lines
}

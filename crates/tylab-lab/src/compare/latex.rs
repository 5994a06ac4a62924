//! A comparison as LaTeX tables that fit the page.
//!
//! We lay a table out as for a terminal that is as wide as a page of `article`, and give each column
//! its share of `\linewidth`. A word that is wider than its column may be broken, and a table with
//! too many columns is continued in a second.

use std::io::{self, Write};

use super::Comparison;
use super::tables::{self, Entry, Table};
use crate::escape;

/// So many characters of `\footnotesize\ttfamily` fit a line of `article`, at 10, 11 or 12 points.
const PAGE: usize = 72;

/// The room between two columns, in characters.
const GAP: usize = 2;

/// A longer word may be broken to make a table fit.
const LONGEST_WHOLE_WORD: usize = 12;

pub(super) fn write(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "% Needs \\usepackage{{array,booktabs,longtable}}")?;
    for file in tables::listed(comparison) {
        let table = match comparison.is_ticked {
            true => tables::ticks(comparison, file),
            false => Some(tables::by_engine(comparison, file))
                .filter(|table| room(&columns(table)) <= PAGE)
                .unwrap_or_else(|| tables::by_answer(comparison, file)),
        };
        write_table(&table, comparison.is_ticked, out)?;
    }
    let mut summaries = tables::summaries(comparison);
    let work = summaries[0].split_off_last_column("Work");
    summaries.iter().chain([&work]).try_for_each(|table| write_table(table, false, out))
}

/// A column of a table, with its widths in characters.
#[derive(Clone, Copy)]
struct Column {
    position: usize,
    width: usize,
    /// It is not squeezed below this.
    least: usize,
}

/// Each column, as wide as its widest entry.
fn columns(table: &Table) -> Vec<Column> {
    let column = |position: usize| {
        let texts = || table.rows.iter().map(|row| row[position].text.as_str());
        let width = texts().map(escape::latex_width).max().unwrap_or(0).max(1);
        let longest_word = texts().flat_map(str::split_whitespace).map(escape::latex_width).max();
        Column { position, width, least: longest_word.unwrap_or(1).min(LONGEST_WHOLE_WORD) }
    };
    (0..table.rows[0].len()).map(column).collect()
}

fn room(columns: &[Column]) -> usize {
    columns.iter().map(|it| it.width + GAP).sum()
}

/// As many columns to a part as can be squeezed onto the page. Each part repeats the first.
fn parts(columns: &[Column]) -> Vec<Vec<Column>> {
    let mut parts = vec![vec![columns[0]]];
    for &column in &columns[1..] {
        let fits = |part: &[Column]| {
            part.iter().chain([&column]).map(|it| it.least + GAP).sum::<usize>() <= PAGE
        };
        match parts.last_mut() {
            Some(part) if fits(part) => part.push(column),
            _ => parts.push(vec![columns[0], column]),
        }
    }
    for part in &mut parts {
        part.iter_mut().for_each(|it| it.width = it.width.min(PAGE));
        for _ in PAGE..room(part) {
            if let Some(slackest) = part.iter_mut().max_by_key(|it| it.width - it.least) {
                slackest.width -= 1;
            }
        }
    }
    parts
}

fn write_table(table: &Table, is_centred: bool, out: &mut dyn Write) -> io::Result<()> {
    for (number, part) in parts(&columns(table)).iter().enumerate() {
        writeln!(
            out,
            "\\begingroup\\footnotesize\\frenchspacing\\setlength{{\\tabcolsep}}{{3pt}}\n\\begin{{longtable}}{{"
        )?;
        for column in part {
            let alignment = match column.position {
                position if table.numeric.contains(&position) => "raggedleft",
                1.. if is_centred => "centering",
                _ => "raggedright",
            };
            let share = 1000 * (column.width + GAP) / PAGE;
            let width = format!("\\dimexpr\\linewidth*{share}/1000-2\\tabcolsep\\relax");
            writeln!(out, "  >{{\\{alignment}\\arraybackslash}}p{{{width}}}")?;
        }
        let title = written(&table.title, LONGEST_WHOLE_WORD);
        let caption =
            if number == 0 { format!("\\caption{{{title}}} \\\\\n") } else { String::new() };
        let line = |row: &[Entry]| {
            let cells: Vec<String> =
                part.iter().map(|it| written(&row[it.position], it.width)).collect();
            cells.join(" & ") + " \\\\"
        };
        let head = format!("\\toprule\n{}\n\\midrule", line(&table.rows[0]));
        writeln!(out, "}}\n{caption}{head}\n\\endfirsthead\n{head}\n\\endhead")?;
        for row in &table.rows[1..] {
            writeln!(out, "{}", line(row))?;
        }
        writeln!(out, "\\bottomrule\n\\end{{longtable}}\n\\endgroup\n")?;
    }
    match &table.note {
        Some(note) => {
            writeln!(out, "{{\\footnotesize\\raggedright {}\\par}}\n", escape::latex(note))
        }
        None => Ok(()),
    }
}

/// `entry` for a column of `width` characters.
fn written(entry: &Entry, width: usize) -> String {
    let escaped = if entry.is_code { escape::latex_code } else { escape::latex };
    // Roman letters may be twice as wide as those of a typewriter.
    let is_wide =
        |letter: &char| !entry.is_code && (letter.is_uppercase() || "mw".contains(*letter));
    let word = |word: &str| {
        if escape::latex_width(word) + word.chars().filter(is_wide).count() / 2 <= width {
            return escaped(word);
        }
        let letters: Vec<String> =
            word.chars().map(|letter| escaped(&letter.to_string())).collect();
        letters.join("\\allowbreak{}")
    };
    let text = entry.text.split(' ').map(word).collect::<Vec<_>>().join(" ");
    if entry.is_code { format!("\\texttt{{{text}}}") } else { text }
}

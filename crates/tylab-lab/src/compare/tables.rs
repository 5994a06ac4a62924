//! A comparison as plain tables, and those in CSV, Markdown and LaTeX.

use std::io::{self, Write};

use super::totals::STATUSES;
use super::{Cell, ComparedFile, Comparison, Row};
use crate::escape;

/// The text of a table's cell.
pub(super) struct Entry {
    pub(super) text: String,
    is_code: bool,
}

fn prose(text: impl Into<String>) -> Entry {
    Entry { text: text.into(), is_code: false }
}

fn code(text: impl Into<String>) -> Entry {
    Entry { text: text.into(), is_code: true }
}

/// A header, and a row for each binding with a column for each engine that reads the file.
pub(super) fn matrix(comparison: &Comparison, file: &ComparedFile) -> Vec<Vec<Entry>> {
    let engines = file.readers().map(|at| code(comparison.engines[at].to_string()));
    let header = [prose("binding")].into_iter().chain(engines).chain([prose("relation")]).collect();
    let entry = |cell: &Cell| Entry { text: cell.brief(), is_code: cell.type_text().is_some() };
    let row = |row: &Row| {
        let cells = row.cells().iter().flatten().map(entry);
        [code(row.name())].into_iter().chain(cells).chain([prose(row.relation_text())]).collect()
    };
    [header].into_iter().chain(file.rows.iter().map(row)).collect()
}

/// A header, and a row for each engine.
pub(super) fn totals(comparison: &Comparison) -> Vec<Vec<String>> {
    let header = ["engine", "files", "accepted", "rejected", "unsupported", "ms", "work"];
    let mut rows = vec![header.map(str::to_owned).to_vec()];
    for (engine, totals) in comparison.engines.iter().zip(&comparison.totals) {
        let mut row = vec![engine.to_string(), totals.files().to_string()];
        row.extend(STATUSES.map(|status| totals.count(status).to_string()));
        row.extend([format!("{:.2}", totals.milliseconds()), totals.work_text()]);
        rows.push(row);
    }
    rows
}

/// The same with a column for each count of work.
pub(super) fn totals_records(comparison: &Comparison) -> Vec<Vec<String>> {
    let names = comparison.totals.iter().flat_map(|totals| totals.work().map(|(name, _)| name));
    let mut rows = totals(comparison);
    rows.iter_mut().for_each(|row| _ = row.pop());
    for name in names.collect::<std::collections::BTreeSet<_>>() {
        rows[0].push(name.to_owned());
        for (row, totals) in rows[1..].iter_mut().zip(&comparison.totals) {
            row.push(or_empty(totals.work().find(|it| it.0 == name).map(|it| it.1)));
        }
    }
    rows
}

/// A header, and a record for each binding and engine.
pub(super) fn records(comparison: &Comparison) -> Vec<Vec<String>> {
    let header =
        "path line binding engine status type error_line error_column code message relation remark";
    let mut records = vec![header.split(' ').map(str::to_owned).collect()];
    for (file, row) in
        comparison.files.iter().flat_map(|it| it.rows.iter().map(move |row| (it, row)))
    {
        for (engine, cell) in comparison.engines.iter().zip(row.cells()) {
            let Some(cell) = cell else { continue };
            records.push(vec![
                file.path().to_owned(),
                row.line().to_string(),
                row.name().to_owned(),
                engine.to_string(),
                cell.status().as_str().to_owned(),
                or_empty(cell.type_text()),
                or_empty(cell.place().map(|it| it.line)),
                or_empty(cell.place().map(|it| it.column)),
                or_empty(cell.error().map(|it| it.code)),
                or_empty(cell.error().map(|it| &it.message)),
                row.agreement().as_str().to_owned(),
                row.remark(),
            ]);
        }
    }
    records
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map_or(String::new(), |it| it.to_string())
}

pub(super) fn csv(records: Vec<Vec<String>>, out: &mut dyn Write) -> io::Result<()> {
    records.iter().try_for_each(|record| {
        writeln!(out, "{}", record.iter().map(|it| escape::csv(it)).collect::<Vec<_>>().join(","))
    })
}

/// Each file's matrix and then the totals, with their titles and footnotes.
fn titled(
    comparison: &Comparison,
) -> impl Iterator<Item = (Entry, Vec<Vec<Entry>>, Option<String>)> {
    let files = comparison.files.iter().filter(|file| !file.rows.is_empty());
    let totals = totals(comparison).into_iter().map(|row| row.into_iter().map(prose).collect());
    let matrices = files.map(|file| (code(file.path()), matrix(comparison, file), file.footnote()));
    matrices.chain([(prose("Totals"), totals.collect(), Some(comparison.summary.sentence() + "."))])
}

pub(super) fn markdown(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let cell = |entry: &Entry| match entry.is_code {
        true => escape::markdown_code(&entry.text),
        false => escape::markdown(&entry.text),
    };
    for (title, rows, footnote) in titled(comparison) {
        writeln!(out, "## {}\n", escape::markdown(&title.text))?;
        for (number, row) in rows.iter().enumerate() {
            writeln!(out, "| {} |", row.iter().map(cell).collect::<Vec<_>>().join(" | "))?;
            if number == 0 {
                writeln!(out, "|{}", " --- |".repeat(row.len()))?;
            }
        }
        footnote.iter().try_for_each(|it| writeln!(out, "\n{it}"))?;
        writeln!(out)?;
    }
    Ok(())
}

pub(super) fn latex(comparison: &Comparison, out: &mut dyn Write) -> io::Result<()> {
    let cell = |entry: &Entry| match entry.is_code {
        true => format!("\\texttt{{{}}}", escape::latex(&entry.text)),
        false => escape::latex(&entry.text),
    };
    let line = |row: &Vec<Entry>| row.iter().map(cell).collect::<Vec<_>>().join(" & ") + " \\\\";
    writeln!(out, "% Needs \\usepackage{{array,booktabs,longtable}}")?;
    for (title, rows, footnote) in titled(comparison) {
        let count = rows[0].len();
        let width = format!("\\dimexpr\\linewidth/{count}-2\\tabcolsep\\relax");
        let columns =
            format!("*{{{count}}}{{>{{\\raggedright\\arraybackslash\\small}}p{{{width}}}}}");
        writeln!(out, "\\begin{{longtable}}{{{columns}}}\n\\caption{{{}}} \\\\", cell(&title))?;
        writeln!(out, "\\toprule\n{}\n\\midrule", line(&rows[0]))?;
        rows[1..].iter().try_for_each(|row| writeln!(out, "{}", line(row)))?;
        writeln!(out, "\\bottomrule\n\\end{{longtable}}\n")?;
        footnote.iter().try_for_each(|it| writeln!(out, "{it}\n"))?;
    }
    Ok(())
}

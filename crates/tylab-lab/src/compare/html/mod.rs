//! A comparison as one page, with no script and no other file.

mod charts;
mod source;

use super::totals::counted;
use super::{Agreement, Cell, ComparedFile, Comparison, Row, tables};
use crate::escape::html;

const STYLE: &str = include_str!("report.css");

/// With more files than this, sources start folded and there is a list of files.
const FEW_FILES: usize = 3;

pub(super) fn page(comparison: &Comparison) -> String {
    let summary = &comparison.summary;
    let (bindings, files) = (counted(summary.rows(), "binding"), counted(summary.files, "file"));
    let engines = counted(comparison.checkers.len(), "engine");
    let tile = |(&agreement, count): (&Agreement, &usize)| {
        format!(r#"<li class="{}"><b>{count}</b>{}"#, class(agreement), agreement.as_str())
    };
    let tiles: String = summary.agreements.iter().map(tile).collect();
    let (charts, totals, index) = (charts::all(comparison), totals(comparison), index(comparison));
    let sections: String = (0..comparison.files.len()).map(|at| section(comparison, at)).collect();
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>tylab: {engines} on {files}</title>
<style>
{STYLE}</style>
<header><p class="brand">tylab compare</p><h1>{engines} on {bindings} in {files}</h1>
<ul class="tiles">{tiles}</ul></header>
<main>
<div class="charts">{charts}</div>
<details class="card"><summary>Totals and work counts</summary>{totals}</details>
{index}
{sections}</main>
</html>
"#
    )
}

fn class(agreement: Agreement) -> &'static str {
    match agreement {
        Agreement::Equal => "same",
        Agreement::VerdictsDiffer => "differs split",
        _ if agreement.is_disagreement() => "differs",
        _ => "neutral",
    }
}

fn totals(comparison: &Comparison) -> String {
    let mut page = String::new();
    for table in tables::summaries(comparison) {
        page += &format!(
            r#"<h2>{}</h2><div class="scroll"><table class="totals">"#,
            html(&table.title.text)
        );
        for (number, row) in table.rows.iter().enumerate() {
            let tag = if number == 0 { "th" } else { "td" };
            page += "<tr>";
            for (column, entry) in row.iter().enumerate() {
                let class = if table.numeric.contains(&column) { " class=number" } else { "" };
                page += &format!("<{tag}{class}>{}", html(&entry.text));
            }
        }
        page += "</table></div>";
    }
    page
}

fn disagreements(file: &ComparedFile) -> usize {
    file.rows.iter().filter(|row| row.agreement().is_disagreement()).count()
}

/// The switch that hides agreements, and links to the files that have disagreements.
fn index(comparison: &Comparison) -> String {
    if comparison.files.is_empty() {
        return String::new();
    }
    let link = |(at, file): (usize, &ComparedFile)| {
        format!(r##"<li><a href="#f{at}">{}</a> {}"##, html(file.path()), disagreements(file))
    };
    let files = comparison.files.iter().enumerate().filter(|(_, file)| disagreements(file) > 0);
    let links: String = files.filter(|_| comparison.files.len() > FEW_FILES).map(link).collect();
    let list = match links.is_empty() {
        true => String::new(),
        false => format!(
            r#"<details class="card"><summary>Disagreements by file</summary><ul class="index">{links}</ul></details>"#
        ),
    };
    list + r#"<label class="switch"><input type="checkbox" id="only"> Show disagreements only</label>"#
}

fn section(comparison: &Comparison, at: usize) -> String {
    let file = &comparison.files[at];
    let engine = |at: usize| format!("<th>{}", html(&comparison.checkers[at].to_string()));
    let engines: String = file.readers().map(engine).collect();
    let rows: String = file.rows.iter().map(|it| row(it, at)).collect();
    let class = if disagreements(file) > 0 { "card file differs" } else { "card file" };
    let footnote = file.footnote().unwrap_or_default();
    let open = if comparison.files.len() > FEW_FILES { "" } else { " open" };
    let (path, source) = (html(file.path()), source::listing(&comparison.checkers, file, at));
    format!(
        r#"<section class="{class}" id="f{at}"><h2>{path}</h2>
<div class="scroll"><table class="matrix"><thead><tr><th>binding{engines}<th>relation<tbody>
{rows}</table></div><small>{footnote}</small>
<details{open}><summary>Source</summary>{source}</details></section>
"#
    )
}

/// Neighbours with the same answer share a cell.
fn row(row: &Row, file: usize) -> String {
    let cells: Vec<&Cell> = row.cells().iter().flatten().collect();
    let runs = cells.chunk_by(|a, b| a.labelled() == b.labelled());
    let cells: String = runs.map(|run| cell(run[0], run.len(), file)).collect();
    let (class, relation) = (class(row.agreement()), row.agreement().as_str());
    let (name, line, remark) = (html(row.name()), row.line(), html(&row.notes().join("; ")));
    let written =
        row.erased_signature().map_or(String::new(), |it| format!("<small>{}</small>", html(it)));
    format!(
        r##"<tr class="{class}"><th><a href="#f{file}-{line}">{name}</a>{written}{cells}<td><span class="pill">{relation}</span><small>{remark}</small>
"##
    )
}

fn cell(cell: &Cell, span: usize, file: usize) -> String {
    let text = match cell.place() {
        Some(place) => {
            format!(r##"<a href="#f{file}-{}">{}</a>"##, place.line, html(&cell.brief()))
        }
        // A browser would break a line after the hyphen of an arrow.
        None => html(&cell.brief()).replace("-&gt;", "<span class=arrow>-&gt;</span>"),
    };
    let label =
        cell.signature().map_or(String::new(), |it| format!("<small>{}</small>", it.as_str()));
    format!(r#"<td class="{}" colspan="{span}">{text}{label}"#, cell.status().as_str())
}

//! The report's charts, in SVG. Each has a row for each engine.

use super::Comparison;
use crate::escape::html;
use crate::{Checker, Outcome, Signature, Totals, grid};

const ROW: usize = 26;

/// The room for bars, and after them for a figure.
const BARS: f64 = 200.0;
const FIGURE: f64 = 84.0;

pub(super) fn all(comparison: &Comparison) -> String {
    let outcomes = |totals: &Totals| {
        Outcome::ALL.iter().map(|&it| (it.as_str(), totals.count_outcome(it))).collect()
    };
    let signatures = |totals: &Totals| {
        Signature::ALL.iter().map(|&it| (it.as_str(), totals.signatures().count(it))).collect()
    };
    let pairs = "Bindings on which two engines differ in verdict or type";
    [
        stacked(comparison, "Verdicts", outcomes, |it| it.count_outcome(Outcome::Accepted)),
        match comparison.is_erased {
            true => {
                stacked(comparison, "Signatures", signatures, |it| it.signatures().dispensable())
            }
            false => String::new(),
        },
        chart(comparison, "Time", "Inference alone, on the clock, in one run", times(comparison)),
        chart(comparison, "Disagreements", pairs, disagreements(comparison)),
    ]
    .concat()
}

/// What stands beside each engine's name.
struct Rows {
    rows: Vec<String>,
    width: f64,
    are_numbered: bool,
}

fn chart(comparison: &Comparison, title: &str, caption: &str, rows: Rows) -> String {
    let name = |(at, engine): (usize, &Checker)| {
        let number = if rows.are_numbered { format!(" {}", at + 1) } else { String::new() };
        grid::shortened(&engine.to_string(), 32) + &number
    };
    let names: Vec<String> = comparison.checkers.iter().enumerate().map(name).collect();
    let margin = names.iter().map(|it| grid::width(it)).max().unwrap_or(0) as f64 * 7.3 + 10.0;
    let row = |(at, (name, row)): (usize, (&String, &String))| {
        let (top, name) = ((at + usize::from(rows.are_numbered)) * ROW, html(name));
        format!(
            r#"<g transform="translate({margin:.0},{top})"><text class="end" x="-8" y="14">{name}</text>{row}</g>"#
        )
    };
    let body: String = names.iter().zip(&rows.rows).enumerate().map(row).collect();
    let (width, height) =
        (margin + rows.width, (names.len() + usize::from(rows.are_numbered)) * ROW);
    format!(
        r#"<figure class="card"><h2>{title}</h2><svg role="img" aria-label="{title}" width="{width:.0}" viewBox="0 0 {width:.0} {height}">{body}</svg><figcaption>{caption}</figcaption></figure>"#
    )
}

fn bar(class: &str, left: f64, width: f64, tip: &str) -> String {
    format!(
        r#"<rect class="{class}" x="{left:.1}" width="{width:.1}" height="20" rx="2"><title>{tip}</title></rect>"#
    )
}

fn figure(left: f64, text: &str) -> String {
    format!(r#"<text class="figure" x="{:.1}" y="14">{text}</text>"#, left + 6.0)
}

/// A bar of named `parts` for each engine, and beside it how many are `good`.
fn stacked(
    comparison: &Comparison,
    title: &str,
    parts: impl Fn(&Totals) -> Vec<(&'static str, usize)>,
    good: impl Fn(&Totals) -> usize,
) -> String {
    let sum = |totals: &Totals| parts(totals).iter().map(|(_, count)| count).sum::<usize>();
    let scale = BARS / comparison.totals.iter().map(sum).max().unwrap_or(0).max(1) as f64;
    let class = |name: &str| name.replace(' ', "-");
    let row = |totals: &Totals| {
        let (mut row, mut left) = (String::new(), 0);
        for (name, count) in parts(totals) {
            row += &bar(
                &class(name),
                left as f64 * scale,
                count as f64 * scale,
                &format!("{count} {name}"),
            );
            left += count;
        }
        row + &figure(left as f64 * scale, &format!("{}/{left}", good(totals)))
    };
    let key = |(name, _)| format!(r#"<span class="key {}">{name}</span> "#, class(name));
    let legend: String = parts(&Totals::default()).into_iter().map(key).collect();
    let rows = comparison.totals.iter().map(row).collect();
    chart(comparison, title, &legend, Rows { rows, width: BARS + FIGURE, are_numbered: false })
}

fn times(comparison: &Comparison) -> Rows {
    let times = || comparison.totals.iter().map(Totals::milliseconds);
    let scale = BARS / times().fold(1e-6, f64::max);
    let row = |time: f64| {
        let text = format!("{time:.*} ms", if time < 10.0 { 2 } else { 0 });
        bar("time", 0.0, time * scale, &text) + &figure(time * scale, &text)
    };
    Rows { rows: times().map(row).collect(), width: BARS + FIGURE, are_numbered: false }
}

fn disagreements(comparison: &Comparison) -> Rows {
    let counts = &comparison.summary.disagreements;
    let most = counts.iter().flatten().copied().max().unwrap_or(0).max(1);
    let step = (most.to_string().len() * 8 + 8).max(34);
    let square = |row: usize, column: usize| {
        let (count, left, middle) =
            (counts[row][column], column * step, column * step + step / 2 - 1);
        let heading =
            format!(r#"<text class="middle figure" x="{middle}" y="-9">{}</text>"#, column + 1);
        let shade = 0.07 + 0.5 * count as f64 / most as f64;
        let square = format!(
            r#"<rect class="heat" x="{left}" y="-2" width="{}" height="24" rx="3" fill-opacity="{shade:.2}"/><text class="middle" x="{middle}" y="14">{count}</text>"#,
            step - 2
        );
        [(row == 0, heading), (row != column, square)].into_iter().filter(|it| it.0).map(|it| it.1)
    };
    let row = |row: usize| (0..counts.len()).flat_map(|column| square(row, column)).collect();
    Rows {
        rows: (0..counts.len()).map(row).collect(),
        width: (counts.len() * step) as f64,
        are_numbered: true,
    }
}

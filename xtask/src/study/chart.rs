//! The chart of the study: a row for each engine, in two bands of panels.

use super::{Totals, features_in, number};

const WIDTH: f64 = 860.0;
/// The room for the engines' names.
const MARGIN: f64 = 84.0;
const ROW: f64 = 22.0;
const BAR: f64 = 16.0;

/// The parts of the first panel's bars. The colours are told apart with any colour vision.
const PARTS: [(&str, &str); 4] =
    [("same", "#0072b2"), ("more general", "#56b4e9"), ("other", "#e69f00"), ("needed", "#d55e00")];

pub(super) fn draw(all: &[Totals]) -> String {
    let band = ROW * all.len() as f64;
    let (first, second) = (56.0, 56.0 + band + 78.0);
    let height = second + band + 8.0;
    let panels = [
        names(all, first),
        outcomes(all, first),
        times(all, first),
        names(all, second),
        features(all, second),
    ];
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {height}' width='{WIDTH}' font-family='sans-serif' font-size='12'>\n\
         <rect width='{WIDTH}' height='{height}' fill='white'/>\n{}</svg>\n",
        panels.concat()
    )
}

fn text(x: f64, y: f64, style: &str, words: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' {style}>{words}</text>\n")
}

fn title(x: f64, y: f64, words: &str) -> String {
    text(x, y, "font-size='14' font-weight='bold'", words)
}

fn bar(x: f64, y: f64, width: f64, colour: &str) -> String {
    format!("<rect x='{x:.1}' y='{y:.1}' width='{width:.1}' height='{BAR}' fill='{colour}'/>\n")
}

/// Each engine with the top of its row.
fn rows(all: &[Totals], top: f64) -> impl Iterator<Item = (&Totals, f64)> {
    all.iter().zip(0..).map(move |(totals, row)| (totals, top + ROW * f64::from(row)))
}

fn names(all: &[Totals], top: f64) -> String {
    let name = |(totals, y): (&Totals, f64)| {
        text(MARGIN - 8.0, y + 12.0, "text-anchor='end' font-family='monospace'", &totals.engine)
    };
    rows(all, top).map(name).collect()
}

fn outcomes(all: &[Totals], top: f64) -> String {
    const LENGTH: f64 = 490.0;
    let mut svg = title(MARGIN, top - 36.0, "The inferred type, against the erased signature");
    let mut left = MARGIN;
    for (name, colour) in PARTS {
        svg += &format!(
            "<circle cx='{:.1}' cy='{:.1}' r='5' fill='{colour}'/>\n",
            left + 5.0,
            top - 15.0
        );
        svg += &text(left + 14.0, top - 11.0, "", name);
        left += 34.0 + 6.6 * name.len() as f64;
    }
    svg += &text(MARGIN + LENGTH + 54.0, top - 11.0, "text-anchor='end'", "does without");
    for (totals, y) in rows(all, top) {
        let (it, mut left) = (totals.signatures, MARGIN);
        for (count, (_, colour)) in
            [it.same, it.more_general, it.other, it.needed].into_iter().zip(PARTS)
        {
            let width = LENGTH * it.share(count) / 100.0;
            svg += &bar(left, y, width, colour);
            left += width;
        }
        let share = format!("{:.1}%", it.share(it.dispensable()));
        svg +=
            &text(MARGIN + LENGTH + 54.0, y + 12.0, "text-anchor='end' font-weight='bold'", &share);
    }
    svg
}

fn times(all: &[Totals], top: f64) -> String {
    const LEFT: f64 = 670.0;
    let longest = all.iter().map(|it| it.erasing_milliseconds).fold(1e-3, f64::max);
    let mut svg = title(LEFT, top - 36.0, "Time to infer them all");
    for (totals, y) in rows(all, top) {
        let width = 120.0 * totals.erasing_milliseconds / longest;
        svg += &bar(LEFT, y, width, "#888888");
        svg += &text(
            LEFT + width + 5.0,
            y + 12.0,
            "",
            &format!("{:.0} ms", totals.erasing_milliseconds),
        );
    }
    svg
}

fn features(all: &[Totals], top: f64) -> String {
    const LENGTH: f64 = 140.0;
    let shown = Vec::from_iter(features_in(all).filter(|it| *it != "none of these"));
    let step = (WIDTH - MARGIN) / shown.len() as f64;
    let mut svg =
        title(MARGIN, top - 46.0, "Signatures that it does without, where the binding has …");
    for (feature, panel) in shown.iter().zip(0..) {
        let left = MARGIN + step * f64::from(panel);
        let whole = all.iter().map(|it| it.with_feature(feature).all()).max().unwrap_or(0);
        svg += &text(left, top - 25.0, "font-size='11'", feature);
        svg += &text(
            left,
            top - 9.0,
            "font-size='11' fill='#555555'",
            &format!("{} signatures", number(whole)),
        );
        for (totals, y) in rows(all, top) {
            let it = totals.with_feature(feature);
            let width = LENGTH * it.share(it.dispensable()) / 100.0;
            svg += &(bar(left, y, LENGTH, "#eeeeee") + &bar(left, y, width, PARTS[0].1));
            let count = number(it.dispensable());
            svg += &match width > LENGTH - 36.0 {
                true => {
                    text(left + width - 4.0, y + 12.0, "text-anchor='end' fill='white'", &count)
                }
                false => text(left + width + 4.0, y + 12.0, "", &count),
            };
        }
    }
    svg
}

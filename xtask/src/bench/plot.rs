//! Time against size on logarithmic axes, where linear growth is a slope of one.

use std::fmt::Write;

const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];

/// Each curve is a name, and pairs of lines and seconds.
pub(super) fn growth(curves: &[(&str, Vec<(f64, f64)>)]) -> String {
    let points = || curves.iter().flat_map(|(_, points)| points.iter().copied());
    let extent = |values: Vec<f64>| {
        (
            values.iter().copied().fold(f64::MAX, f64::min).log10(),
            values.iter().copied().fold(0.0, f64::max).log10(),
        )
    };
    let ((left, right), (low, high)) =
        (extent(points().map(|it| it.0).collect()), extent(points().map(|it| it.1).collect()));
    let (low, high) = (low.floor(), high.ceil().max(low.floor() + 1.0));
    let x = |lines: f64| 70.0 + 400.0 * (lines.log10() - left) / (right - left);
    let y = |seconds: f64| 300.0 - 280.0 * (seconds.log10() - low) / (high - low);

    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 600 345' width='600' font-family='sans-serif' font-size='13'>\n\
         <rect width='600' height='345' fill='white'/><text x='270' y='338' text-anchor='middle'>lines</text>\n",
    );
    for seconds in (low as i32..=high as i32).map(|power| 10f64.powi(power)) {
        let y = y(seconds);
        writeln!(svg, "<path d='M70 {y:.1}H470' stroke='#ddd'/><text x='62' y='{:.1}' text-anchor='end'>{seconds} s</text>", y + 4.0).ok();
    }
    for &(lines, _) in curves.iter().take(1).flat_map(|(_, points)| points) {
        writeln!(svg, "<text x='{:.1}' y='318' text-anchor='middle'>{lines}</text>", x(lines)).ok();
    }
    for (((name, points), colour), rank) in curves.iter().zip(COLOURS.iter().cycle()).zip(0..) {
        let path: Vec<_> = points
            .iter()
            .map(|&(lines, seconds)| format!("{:.1},{:.1}", x(lines), y(seconds)))
            .collect();
        writeln!(
            svg,
            "<polyline points='{}' fill='none' stroke='{colour}' stroke-width='2'/>",
            path.join(" ")
        )
        .ok();
        writeln!(svg, "<text x='490' y='{}' fill='{colour}'>{name}</text>", 30 + 20 * rank).ok();
    }
    svg + "</svg>\n"
}

//! Figures as one picture, each below its title.

use super::canvas::{COLUMN, Canvas, LINE, class, text_width};
use super::layout::Point;
use super::{Content, Figure, Node, Style, graph, parents, tagged};
use crate::escape;
use crate::grid::{self, Grid};

const STYLE: &str = include_str!("figure.css");
const MARGIN: f64 = 18.0;

/// Prose and tables are fitted to this many columns.
const ROOM: usize = 120;

/// The height of a tree's row, and how far its children are set in.
const ROW: f64 = 24.0;
const INDENT: f64 = 24.0;

pub(crate) fn document(headline: Option<&str>, figures: &[Figure]) -> String {
    let mut page = Canvas::default();
    if let Some(headline) = headline {
        page.append(Point::new(MARGIN, MARGIN), prose([headline], "title tag"));
    }
    for figure in figures {
        page.append(Point::new(MARGIN, MARGIN), prose([figure.title.as_str()], "title"));
        page.append(Point::new(MARGIN, 8.0), content(&figure.content));
    }
    let name = headline.or(figures.first().map(|it| it.title.as_str())).unwrap_or_default();
    let (width, height) = ((page.extent.x + MARGIN).ceil(), (page.extent.y + MARGIN).ceil());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"tylab-figure\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\" xml:space=\"preserve\">\n<title>{}</title>\n\
         <style>\n{STYLE}</style>\n\
         <rect class=\"paper\" width=\"{width}\" height=\"{height}\" rx=\"8\"/>\n{}</svg>\n",
        escape::html(name),
        page.elements
    )
}

fn content(content: &Content) -> Canvas {
    match content {
        Content::Text(lines) => prose(lines.iter().map(String::as_str), "plain"),
        Content::Table(rows) => table(&Grid::new(rows).fitted(ROOM)),
        Content::Tree(rows) => tree(rows),
        Content::Graph(nodes, edges) => graph::draw(nodes, edges),
        _ => Canvas::default(),
    }
}

fn prose<'a>(lines: impl IntoIterator<Item = &'a str>, class: &str) -> Canvas {
    let mut canvas = Canvas::default();
    for line in lines.into_iter().flat_map(|line| grid::wrapped(line, ROOM)) {
        canvas.text(Point::new(0.0, canvas.extent.y + LINE / 2.0), class, line);
    }
    canvas
}

fn table(grid: &Grid) -> Canvas {
    let (mut canvas, mut top) = (Canvas::default(), 0.0);
    let column_width = |columns: usize| (columns + 3) as f64 * COLUMN;
    let width = grid.widths().iter().copied().map(column_width).sum();
    for (number, cells) in grid.cells().enumerate() {
        let height = cells.iter().map(Vec::len).max().unwrap_or(1) as f64 * LINE + 6.0;
        if number % 2 == 1 {
            canvas.rectangle(Point::new(0.0, top), Point::new(width, height), 0.0, "band");
        }
        let mut left = COLUMN;
        for (lines, &columns) in cells.iter().zip(grid.widths()) {
            for (line, text) in lines.iter().enumerate() {
                let at = Point::new(left, top + 3.0 + (line as f64 + 0.5) * LINE);
                canvas.text(at, if number == 0 { "tag" } else { "plain" }, text);
            }
            left += column_width(columns);
        }
        if number == 1 {
            canvas.lines(&[Point::new(0.0, top), Point::new(width, top)], "plain");
        }
        top += height;
    }
    canvas
}

/// An outline, since labels are long and siblings many.
fn tree(rows: &[(usize, Node)]) -> Canvas {
    let (mut canvas, mut starts, mut top) = (Canvas::default(), Vec::<Point>::new(), 0.0);
    for ((depth, Node { label, style, .. }), parent) in rows.iter().zip(parents(rows)) {
        let mut here = Point::new(*depth as f64 * INDENT, top + ROW / 2.0);
        starts.push(here);
        if let Some(above) = parent.map(|parent| starts[parent] + Point::new(10.0, LINE / 2.0)) {
            let corner = Point::new(above.x, here.y);
            canvas.lines(&[above, corner, here - Point::new(2.0, 0.0)], "plain");
        }
        let (tag, text) = tagged(label);
        if let Some(tag) = tag {
            let size = Point::new(text_width(tag) + 12.0, LINE);
            let ink = if *style == Style::Plain { "tag" } else { class(*style) };
            canvas.label(here + Point::new(size.x / 2.0, 0.0), size, [class(*style), ink], tag);
            here.x += size.x + 4.0;
        }
        let room = ROOM.saturating_sub((here.x / COLUMN) as usize).max(ROOM / 2);
        let lines = grid::wrapped(text, room);
        for (number, line) in lines.iter().enumerate() {
            let indent = if number == 0 { 3.0 } else { INDENT };
            canvas.text(here + Point::new(indent, number as f64 * LINE), class(*style), line);
        }
        top += ROW + (lines.len() - 1) as f64 * LINE;
    }
    canvas
}

//! The shapes that figures are made of, as SVG elements. All text is in a fixed-width font, so its
//! size is known without one at hand.

use super::Style;
use super::layout::Point;
use crate::{escape, grid};

/// The advance of a character, and the height of a line.
pub(super) const COLUMN: f64 = 7.83;
pub(super) const LINE: f64 = 19.0;

pub(super) fn text_width(text: &str) -> f64 {
    grid::width(text) as f64 * COLUMN
}

pub(super) fn class(style: Style) -> &'static str {
    match style {
        Style::Faint => "faint",
        Style::Marked => "marked",
        Style::Blamed => "blamed",
        _ => "plain",
    }
}

/// Elements, and the lower right corner of what they cover.
#[derive(Default)]
pub(super) struct Canvas {
    pub(super) elements: String,
    pub(super) extent: Point,
}

impl Canvas {
    fn add(&mut self, reach: Point, element: String) {
        self.extent = self.extent.max(reach);
        self.elements += &element;
        self.elements.push('\n');
    }

    /// A line of text that starts at `at`, which is halfway up it.
    pub(super) fn text(&mut self, at: Point, class: &str, text: &str) {
        let (x, y, content) = (at.x, at.y + 4.5, escape::html(text));
        let element = format!(r#"<text class="{class}" x="{x:.1}" y="{y:.1}">{content}</text>"#);
        self.add(at + Point::new(text_width(text), LINE / 2.0), element);
    }

    pub(super) fn rectangle(&mut self, corner: Point, size: Point, radius: f64, class: &str) {
        let place = format!(r#"x="{:.1}" y="{:.1}""#, corner.x, corner.y);
        let shape = format!(r#"width="{:.1}" height="{:.1}" rx="{radius}""#, size.x, size.y);
        self.add(corner + size, format!(r#"<rect class="{class}" {place} {shape}/>"#));
    }

    /// `text` in the middle of a rectangle of `size`. The classes are those of the two.
    pub(super) fn label(&mut self, centre: Point, size: Point, classes: [&str; 2], text: &str) {
        self.rectangle(centre - size * 0.5, size, 7.0, classes[0]);
        self.text(centre - Point::new(text_width(text) / 2.0, 0.0), classes[1], text);
    }

    /// Straight lines through `points`.
    pub(super) fn lines(&mut self, points: &[Point], class: &str) {
        self.path(points, 'L', class);
    }

    /// Cubic Bézier curves: a start, and then two controls and an end for each.
    pub(super) fn curve(&mut self, points: &[Point], class: &str) {
        self.path(points, 'C', class);
    }

    fn path(&mut self, points: &[Point], command: char, class: &str) {
        let steps = format!("M{} {command}{}", points[0], listed(&points[1..]));
        let reach = points.iter().copied().fold(Point::default(), Point::max);
        self.add(reach, format!(r#"<path class="{class}" d="{steps}"/>"#));
    }

    pub(super) fn arrowhead(&mut self, from: Point, tip: Point, class: &str) {
        let back = (from - tip).unit();
        let (base, side) = (tip + back * 9.0, back.turned() * 4.0);
        let corners = listed(&[tip, base + side, base - side]);
        self.add(tip, format!(r#"<polygon class="{class}" points="{corners}"/>"#));
    }

    /// Puts `other` below all that is here, `offset` further on.
    pub(super) fn append(&mut self, offset: Point, other: Canvas) {
        let corner = offset + Point::new(0.0, self.extent.y);
        let group = format!("<g transform=\"translate({corner})\">\n{}</g>", other.elements);
        self.add(corner + other.extent, group);
    }
}

fn listed(points: &[Point]) -> String {
    points.iter().map(Point::to_string).collect::<Vec<_>>().join(" ")
}

//! Text in columns of a fixed-width font.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::escape;

const GAP: usize = 2;

/// No column is squeezed below this width.
const NARROWEST: usize = 8;

pub(crate) fn width(text: &str) -> usize {
    text.width()
}

/// The longest start of `text` that fits `room` columns, and the rest. It takes something if it can.
fn split_at_width(text: &str, room: usize) -> (&str, &str) {
    let mut used = 0;
    let overflows = |&(at, character): &(usize, char)| {
        used += character.width().unwrap_or(1);
        used > room && at > 0
    };
    text.split_at(text.char_indices().find(overflows).map_or(text.len(), |(at, _)| at))
}

/// `text` on one line, ending in `…` if it is wider than `room`.
pub(crate) fn shortened(text: &str, room: usize) -> String {
    match split_at_width(text, room) {
        (all, "") => escape::plain(all),
        _ => escape::plain(split_at_width(text, room - 1).0) + "…",
    }
}

/// At least one line, broken at spaces where there are any.
pub(crate) fn wrapped(mut text: &str, room: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    loop {
        let (fitting, rest) = split_at_width(text, room);
        let end = match fitting.rfind(' ') {
            Some(space) if space > 0 && !rest.is_empty() && !rest.starts_with(' ') => space,
            _ => fitting.len(),
        };
        lines.push(text[..end].trim_end());
        text = text[end..].trim_start();
        if text.is_empty() {
            return lines;
        }
    }
}

/// Rows of cells, the first of which is the header.
pub(crate) struct Grid {
    rows: Vec<Vec<String>>,
    widths: Vec<usize>,
    numeric: Range<usize>,
}

impl Grid {
    pub(crate) fn new(rows: &[Vec<String>]) -> Grid {
        let clean = |row: &Vec<String>| row.iter().map(|cell| escape::plain(cell)).collect();
        let rows: Vec<Vec<String>> = rows.iter().map(clean).collect();
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            widths[column] = widths[column].max(width(cell));
        }
        Grid { rows, widths, numeric: 0..0 }
    }

    /// Aligns these columns on the right.
    pub(crate) fn numeric(self, columns: Range<usize>) -> Grid {
        Grid { numeric: columns, ..self }
    }

    pub(crate) fn widths(&self) -> &[usize] {
        &self.widths
    }

    pub(crate) fn width(&self) -> usize {
        self.widths.iter().sum::<usize>() + GAP * self.widths.len().saturating_sub(1)
    }

    /// Narrows the widest columns until all fit `room`. Their cells then take several lines.
    pub(crate) fn fitted(mut self, room: usize) -> Grid {
        self.widths.iter_mut().for_each(|width| *width = room.max(NARROWEST).min(*width));
        for _ in room..self.width() {
            let widest = self.widths.iter_mut().max().filter(|widest| **widest > NARROWEST);
            let Some(widest) = widest else { break };
            *widest -= 1;
        }
        self
    }

    /// For each row, the lines of each of its cells.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Vec<Vec<&str>>> {
        self.rows.iter().map(|row| {
            row.iter().zip(&self.widths).map(|(cell, &room)| wrapped(cell, room)).collect()
        })
    }

    pub(crate) fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (number, cells) in self.cells().enumerate() {
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or(1) {
                lines.push(self.line(cells.iter().map(|cell| cell.get(line).map_or("", |it| it))));
            }
            if number == 0 {
                let rules: Vec<String> = self.widths.iter().map(|&it| "─".repeat(it)).collect();
                lines.push(self.line(rules.iter().map(String::as_str)));
            }
        }
        lines
    }

    fn line<'a>(&self, cells: impl Iterator<Item = &'a str>) -> String {
        let mut line = String::new();
        for (column, cell) in cells.enumerate() {
            let padding = " ".repeat(self.widths[column].saturating_sub(width(cell)));
            let is_numeric = self.numeric.contains(&column);
            line.extend(if is_numeric { [&padding, cell] } else { [cell, &padding] });
            line += &" ".repeat(GAP);
        }
        line.trim_end().to_owned()
    }
}

//! How GeomLab prints values. Nothing here recurses, however long or deep a value is.

use std::fmt::{self, Write};

use rustc_hash::FxHashSet;

use super::value::{Datum, Kind};

impl Datum {
    /// The start of the value's text, for a message.
    pub(super) fn excerpt(&self) -> String {
        let mut excerpt = Excerpt(String::new());
        if write!(excerpt, "{self}").is_err() {
            excerpt.0.push('…');
        }
        excerpt.0
    }
}

struct Excerpt(String);

impl Write for Excerpt {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            if self.0.len() >= 60 {
                return Err(fmt::Error);
            }
            self.0.push(character);
        }
        Ok(())
    }
}

enum Piece {
    Text(&'static str),
    /// A value, and whether it stands before a `:`.
    Datum(Datum, bool),
    /// The end of what this cell holds.
    EndOfCell(Datum),
}

/// Schedules `open`, the items with `between` them, and `close`.
fn schedule(pending: &mut Vec<Piece>, [open, between, close]: [&'static str; 3], items: &[&Datum]) {
    pending.push(Piece::Text(close));
    for (index, &item) in items.iter().enumerate().rev() {
        pending.push(Piece::Datum(item.clone(), between == ":"));
        pending.push(Piece::Text(if index == 0 { open } else { between }));
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Datum(self.clone(), false)];
        // A cell may hold itself.
        let mut open_cells = FxHashSet::default();
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => f.write_str(text)?,
                Piece::EndOfCell(cell) => _ = open_cells.remove(&cell.address()),
                Piece::Datum(datum, _) if open_cells.contains(&datum.address()) => {
                    f.write_str("ref …")?;
                }
                Piece::Datum(datum, is_head) => {
                    if matches!(datum, Datum::Cell(_)) {
                        open_cells.insert(datum.address());
                        pending.push(Piece::EndOfCell(datum.clone()));
                    }
                    begin(f, &datum, is_head, &mut pending)?;
                }
            }
        }
        Ok(())
    }
}

/// Writes the start of a value, and schedules the rest.
fn begin(
    f: &mut fmt::Formatter<'_>,
    datum: &Datum,
    is_head: bool,
    pending: &mut Vec<Piece>,
) -> fmt::Result {
    match datum {
        Datum::Nil => f.write_str("[]"),
        Datum::Number(number) => write_number(f, *number),
        Datum::Truth(truth) => write!(f, "{truth}"),
        Datum::Text(text) => write!(f, "\"{}\"", &text[..]),
        Datum::Atom(atom) => write!(f, "{atom}"),
        Datum::Primitive(primitive) => write!(f, "<function({})>", primitive.arity()),
        Datum::Picture(picture) if picture.as_bitmap().is_some() => f.write_str("<image>"),
        Datum::Picture(_) => f.write_str("<picture>"),
        Datum::Table(_) => f.write_str("<hash>"),
        Datum::Cell(cell) => {
            pending.push(Piece::Datum(cell.get(), false));
            f.write_str("ref ")
        }
        Datum::Object(object) => {
            let tag = match object.kind {
                Kind::Closure { arity, .. } => return write!(f, "<function({arity})>"),
                Kind::Cons => {
                    schedule_conses(datum, is_head, pending);
                    return Ok(());
                }
                Kind::Term(tag) => tag.as_str(),
                Kind::BuiltIn(constructor) => constructor.name(),
            };
            schedule(pending, ["(", ", ", ")"], &Vec::from_iter(&object.fields));
            f.write_str(tag)
        }
    }
}

fn schedule_conses(first: &Datum, is_head: bool, pending: &mut Vec<Piece>) {
    match first.chain() {
        (heads, Datum::Nil) => schedule(pending, ["[", ", ", "]"], &heads),
        (mut heads, end) => {
            heads.push(end);
            schedule(pending, if is_head { ["(", ":", ")"] } else { ["", ":", ""] }, &heads);
        }
    }
}

/// A whole number of 32 bits in full; any other with a point and at most eight significant digits.
fn write_number(f: &mut fmt::Formatter<'_>, number: f64) -> fmt::Result {
    if number == f64::from(number as i32) {
        return write!(f, "{}", number as i32);
    }
    let rounded = format!("{number:.7E}");
    let Some((mantissa, exponent)) = rounded.split_once('E') else {
        return f.write_str(&rounded.replace("inf", "Infinity"));
    };
    if (1e-3..1e7).contains(&number.abs()) {
        return write!(f, "{:?}", rounded.parse().unwrap_or(number));
    }
    let mantissa = mantissa.trim_end_matches('0');
    write!(f, "{mantissa}{}E{exponent}", if mantissa.ends_with('.') { "0" } else { "" })
}

//! Values, and how GeomLab prints them. Nothing here recurses, however long or deep a value is.

use std::fmt::{self, Write};
use std::ops::Deref;
use std::rc::Rc;

use smallvec::SmallVec;
use tylab_names::Symbol;

use super::memory;
use super::primitives::Primitive;

/// The result of an evaluation. It displays as GeomLab prints it.
#[derive(Clone)]
pub struct Value(pub(super) Datum);

#[derive(Clone, Default)]
pub(super) enum Datum {
    #[default]
    Nil,
    Number(f64),
    Truth(bool),
    Text(Rc<Text>),
    Atom(Symbol),
    Primitive(Primitive),
    Object(Rc<Object>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Cons,
    Term(Symbol),
    /// Its fields are what it has captured.
    Closure {
        code: u32,
        arity: u32,
    },
}

pub(super) struct Object {
    pub(super) kind: Kind,
    pub(super) fields: SmallVec<[Datum; 2]>,
}

impl Drop for Object {
    fn drop(&mut self) {
        memory::give_back(memory::CELL);
        let mut pending = std::mem::take(&mut self.fields);
        while let Some(field) = pending.pop() {
            if let Datum::Object(object) = field
                && let Some(mut last_use) = Rc::into_inner(object)
            {
                pending.append(&mut last_use.fields);
            }
        }
    }
}

/// A string whose memory is counted.
#[derive(PartialEq, Eq)]
pub(super) struct Text(String);

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        memory::give_back(memory::CELL + self.len());
    }
}

impl Datum {
    pub(super) fn object(kind: Kind, fields: impl IntoIterator<Item = Datum>) -> Datum {
        memory::take(memory::CELL);
        Datum::Object(Rc::new(Object { kind, fields: fields.into_iter().collect() }))
    }

    pub(super) fn text(text: impl Into<String>) -> Datum {
        let text = Text(text.into());
        memory::take(memory::CELL + text.len());
        Datum::Text(Rc::new(text))
    }

    pub(super) fn list(elements: impl DoubleEndedIterator<Item = Datum>) -> Datum {
        elements.rfold(Datum::Nil, |tail, head| Datum::object(Kind::Cons, [head, tail]))
    }

    pub(super) fn as_cons(&self) -> Option<(&Datum, &Datum)> {
        match self {
            Datum::Object(it) if it.kind == Kind::Cons => Some((&it.fields[0], &it.fields[1])),
            _ => None,
        }
    }

    /// The heads of a chain of conses, and what it ends in.
    pub(super) fn chain(&self) -> (Vec<&Datum>, &Datum) {
        let (mut heads, mut rest) = (Vec::new(), self);
        while let Some((head, tail)) = rest.as_cons() {
            heads.push(head);
            rest = tail;
        }
        (heads, rest)
    }

    /// Structural equality; a function equals only itself. `step` may call the comparison off.
    pub(super) fn equals<E>(
        &self,
        other: &Datum,
        mut step: impl FnMut() -> Result<(), E>,
    ) -> Result<bool, E> {
        let mut pending = SmallVec::<[_; 8]>::new();
        pending.push((self, other));
        while let Some(pair) = pending.pop() {
            let is_equal = match pair {
                (Datum::Nil, Datum::Nil) => true,
                (Datum::Number(a), Datum::Number(b)) => a == b,
                (Datum::Truth(a), Datum::Truth(b)) => a == b,
                (Datum::Text(a), Datum::Text(b)) => a == b,
                (Datum::Atom(a), Datum::Atom(b)) => a == b,
                (Datum::Primitive(a), Datum::Primitive(b)) => a == b,
                (Datum::Object(a), Datum::Object(b)) if Rc::ptr_eq(a, b) => true,
                (Datum::Object(a), Datum::Object(b)) => {
                    step()?;
                    pending.extend(a.fields.iter().zip(&b.fields).rev());
                    let is_data = !matches!(a.kind, Kind::Closure { .. });
                    is_data && a.kind == b.kind && a.fields.len() == b.fields.len()
                }
                _ => false,
            };
            if !is_equal {
                return Ok(false);
            }
        }
        Ok(true)
    }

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

enum Piece<'d> {
    Text(&'static str),
    /// A value, and whether it stands before a `:`.
    Datum(&'d Datum, bool),
}

/// Schedules `open`, the items with `between` them, and `close`.
fn schedule<'d>(
    pending: &mut Vec<Piece<'d>>,
    [open, between, close]: [&'static str; 3],
    items: Vec<&'d Datum>,
) {
    pending.push(Piece::Text(close));
    for (index, item) in items.into_iter().enumerate().rev() {
        pending.push(Piece::Datum(item, between == ":"));
        pending.push(Piece::Text(if index == 0 { open } else { between }));
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Datum(self, false)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => f.write_str(text)?,
                Piece::Datum(Datum::Nil, _) => f.write_str("[]")?,
                Piece::Datum(Datum::Number(number), _) => write_number(f, *number)?,
                Piece::Datum(Datum::Truth(truth), _) => write!(f, "{truth}")?,
                Piece::Datum(Datum::Text(text), _) => write!(f, "\"{}\"", text.0)?,
                Piece::Datum(Datum::Atom(atom), _) => write!(f, "{atom}")?,
                Piece::Datum(Datum::Primitive(it), _) => write!(f, "<function({})>", it.arity())?,
                Piece::Datum(datum @ Datum::Object(object), is_head) => {
                    match (object.kind, datum.chain()) {
                        (Kind::Closure { arity, .. }, _) => write!(f, "<function({arity})>")?,
                        (Kind::Term(tag), _) => {
                            write!(f, "{tag}")?;
                            schedule(
                                &mut pending,
                                ["(", ", ", ")"],
                                object.fields.iter().collect(),
                            );
                        }
                        (Kind::Cons, (heads, Datum::Nil)) => {
                            schedule(&mut pending, ["[", ", ", "]"], heads)
                        }
                        (Kind::Cons, (mut heads, end)) => {
                            heads.push(end);
                            schedule(
                                &mut pending,
                                if is_head { ["(", ":", ")"] } else { ["", ":", ""] },
                                heads,
                            );
                        }
                    }
                }
            }
        }
        Ok(())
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

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

//! Values. Nothing here recurses, however long or deep a value is.

use std::fmt;
use std::ops::Deref;
use std::rc::Rc;

use smallvec::SmallVec;
use tylab_names::Symbol;

use super::mutable::{Cell, Table};
use super::primitives::Primitive;
use crate::memory;
use crate::picture::Picture;

/// The result of an evaluation. It displays as GeomLab prints it.
#[derive(Clone)]
pub struct Value(pub(super) Datum);

impl Value {
    /// Whether it is a picture or an image, which [`Evaluator::draw`](super::Evaluator::draw) takes.
    pub fn is_picture(&self) -> bool {
        matches!(self.0, Datum::Picture(_))
    }
}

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
    /// A picture or an image.
    Picture(Picture),
    Cell(Rc<Cell>),
    Table(Rc<Table>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Cons,
    Term(Symbol),
    /// What this constructor of the library builds, such as a colour or a turtle command.
    BuiltIn(Primitive),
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
        release(std::mem::take(&mut self.fields));
    }
}

/// Values that are about to be dropped.
pub(super) type Pending = SmallVec<[Datum; 2]>;

/// Drops values in a loop. Each that has no other owner is emptied first, so its own drop is shallow.
#[inline]
pub(super) fn release(mut pending: Pending) {
    while let Some(datum) = pending.pop() {
        match datum {
            Datum::Object(object) => {
                if let Some(mut last_use) = Rc::into_inner(object) {
                    pending.append(&mut last_use.fields);
                }
            }
            Datum::Cell(cell) if Rc::strong_count(&cell) == 1 => {
                pending.push(cell.replace(Datum::Nil));
            }
            Datum::Table(table) if Rc::strong_count(&table) == 1 => table.empty_into(&mut pending),
            _ => {}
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

    /// The elements of a list, if it is one and `read` takes them all.
    pub(super) fn elements<'d, T>(
        &'d self,
        read: impl FnMut(&'d Datum) -> Option<T>,
    ) -> Option<Vec<T>> {
        let (heads, Datum::Nil) = self.chain() else { return None };
        heads.into_iter().map(read).collect()
    }

    /// The fields, if `constructor` has built this.
    pub(super) fn fields_of(&self, constructor: Primitive) -> Option<&[Datum]> {
        match self {
            Datum::Object(object) if object.kind == Kind::BuiltIn(constructor) => {
                Some(&object.fields)
            }
            _ => None,
        }
    }

    /// Where the value is in memory, if that is what tells it from others.
    pub(super) fn address(&self) -> Option<usize> {
        match self {
            Datum::Object(object) => Some(Rc::as_ptr(object).addr()),
            Datum::Picture(picture) => Some(picture.address()),
            Datum::Cell(cell) => Some(Rc::as_ptr(cell).addr()),
            Datum::Table(table) => Some(Rc::as_ptr(table).addr()),
            _ => None,
        }
    }

    /// Structural equality; a function, a picture, a cell or a table equals only itself. `step` may
    /// call the comparison off.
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
                (a, b) => a.address().is_some_and(|address| b.address() == Some(address)),
            };
            if !is_equal {
                return Ok(false);
            }
        }
        Ok(true)
    }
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

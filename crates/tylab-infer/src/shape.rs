//! Declared structural types: unions of constructors, which may be recursive.

use std::sync::Arc;

use tylab_types::{Name, Symbol};

/// The position of a union in its [`Shape`].
pub type UnionId = usize;

/// One alternative of a union.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Summand {
    /// A type variable, known by a number.
    Variable(u32),
    /// A type without constructors of its own, such as that of numbers.
    Base(Name),
    /// Any constructor without fields, the empty list aside.
    Atom,
    /// A constructor with the types of its fields.
    Constructor(Name, Vec<UnionId>),
    /// A function's parameters and its result.
    Function(Vec<UnionId>, UnionId),
}

/// A type that says which constructors a value may have, as a graph of unions.
///
/// ```
/// use tylab_infer::{Shape, Summand};
/// use tylab_types::known;
///
/// // A list of anything: `[]`, or an element before another such list.
/// let mut shape = Shape::new();
/// let element = shape.union([Summand::Variable(0)]);
/// shape.extend(Shape::ROOT, [
///     Summand::Constructor(known::LIST, vec![]),
///     Summand::Constructor(known::CONS, vec![element, Shape::ROOT]),
/// ]);
/// assert_eq!(shape.unions().len(), 2);
/// ```
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Shape(Vec<Vec<Summand>>);

impl Shape {
    /// The union that is the whole type.
    pub const ROOT: UnionId = 0;

    /// The empty type.
    pub fn new() -> Shape {
        Shape(vec![Vec::new()])
    }

    /// Adds a union.
    pub fn union(&mut self, summands: impl IntoIterator<Item = Summand>) -> UnionId {
        self.0.push(Vec::from_iter(summands));
        self.0.len() - 1
    }

    /// Adds summands to a union of this shape.
    pub fn extend(&mut self, union: UnionId, summands: impl IntoIterator<Item = Summand>) {
        self.0[union].extend(summands);
    }

    /// The summands of each union, by its id.
    pub fn unions(&self) -> &[Vec<Summand>] {
        &self.0
    }
}

/// A name for a shape. An environment that has a `Vec` of them attached prints large types with them.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Alias {
    /// The name.
    pub name: Symbol,
    /// The variables of the shape, in the order in which they are written after the name.
    pub parameters: Vec<u32>,
    /// What it stands for.
    pub shape: Arc<Shape>,
}

impl Default for Shape {
    fn default() -> Shape {
        Shape::new()
    }
}

//! The untyped language that the machine takes.
//!
//! Types, newtypes and coercions between equal representations are gone. Classes are still there,
//! as dictionaries: an instance is a global that builds a record, and a method selects a field.

use std::mem;

use num_bigint::BigInt;
use tylab_names::{Name, limits::recurse};

/// A local variable. Within one definition, no two binders have the same number.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Var(pub u32);

/// An expression, of any depth.
#[derive(Debug)]
pub struct Expr(Box<ExprKind>);

/// The forms of expression.
#[derive(Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// A local variable.
    Var(Var),
    /// A top-level definition, which the [`Loader`](crate::Loader) supplies when it is reached.
    Global(Name),
    /// A global that is a dictionary, or a function from dictionaries to one. Whatever is applied
    /// to a constant dictionary is specialised to it.
    Instance(Name),
    /// A constant.
    Literal(Literal),
    /// A constructor, as a function of its fields.
    Constructor(Constructor),
    /// The primitive of this name, as a function of its arguments.
    Primitive(String),
    /// A function of one or more parameters.
    Lambda(Vec<Var>, Expr),
    /// A function applied to arguments.
    Apply(Expr, Vec<Expr>),
    /// Lazy bindings, which may refer to each other, and their scope.
    Let(Vec<(Var, Expr)>, Expr),
    /// One field of a value that has a single constructor.
    Field {
        /// The value.
        record: Expr,
        /// The position of the field.
        index: u32,
    },
    /// Pattern matching.
    Match(Match),
}

/// A constant of a primitive type, or a string.
#[derive(Clone, PartialEq, Debug)]
#[non_exhaustive]
pub enum Literal {
    /// An `Int`.
    Int(i64),
    /// An `Integer`.
    Integer(BigInt),
    /// A `Double`, or a `Float` widened to one.
    Double(f64),
    /// A `Char`, by its code point.
    Char(u32),
    /// A list of `Char`.
    String(Box<[u32]>),
}

/// A data constructor.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Constructor {
    /// Its position in its declaration. `[]` and `False` are 0; `:` and `True` are 1.
    pub tag: u32,
    /// For each field, whether it is evaluated before it is stored.
    pub strict: Vec<bool>,
}

/// Clauses that are tried in order, each from left to right.
#[derive(Debug)]
pub struct Match {
    /// What is matched.
    pub scrutinees: Vec<Expr>,
    /// The alternatives.
    pub clauses: Vec<Clause>,
    /// What happens when none matches.
    pub otherwise: Otherwise,
}

/// One alternative of a [`Match`].
#[derive(Debug)]
pub struct Clause {
    /// One pattern for each scrutinee.
    pub patterns: Vec<Pattern>,
    /// The result.
    pub body: Expr,
}

/// What happens when a match runs out of clauses.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Otherwise {
    /// A failed match is raised, with this message.
    Fail(String),
    /// The next clause of the enclosing match is tried: this match is a guard. Only `Let`s and
    /// other guards may stand between it and that match's clause.
    FallThrough,
}

/// A pattern.
#[derive(Debug)]
#[non_exhaustive]
pub enum Pattern {
    /// `_`
    Wildcard,
    /// `x`
    Var(Var),
    /// `x@p`
    As(Var, Box<Pattern>),
    /// `!p`
    Bang(Box<Pattern>),
    /// `~p`, with the message for when `p` turns out not to match.
    Lazy(Box<Pattern>, String),
    /// A constructor and its fields.
    Constructor {
        /// Which constructor.
        tag: u32,
        /// How many constructors its type has.
        siblings: u32,
        /// One pattern for each field.
        fields: Vec<Pattern>,
    },
    /// A constant.
    Literal(Literal),
    /// Matches the result of this function against the pattern. An overloaded literal is a
    /// comparison whose result must be `True`.
    View(Expr, Box<Pattern>),
}

impl Expr {
    /// An expression of this form.
    pub fn new(kind: ExprKind) -> Expr {
        Expr(Box::new(kind))
    }

    /// The form.
    pub fn kind(&self) -> &ExprKind {
        &self.0
    }

    /// A local variable.
    pub fn var(var: Var) -> Expr {
        Expr::new(ExprKind::Var(var))
    }

    /// A top-level definition.
    pub fn global(name: Name) -> Expr {
        Expr::new(ExprKind::Global(name))
    }

    /// A constant.
    pub fn literal(literal: Literal) -> Expr {
        Expr::new(ExprKind::Literal(literal))
    }

    /// A string constant.
    pub fn string(text: &str) -> Expr {
        Expr::literal(Literal::String(text.chars().map(u32::from).collect()))
    }

    /// A primitive.
    pub fn primitive(name: &str) -> Expr {
        Expr::new(ExprKind::Primitive(name.to_owned()))
    }

    /// A constructor applied to all of its fields, which are lazy.
    pub fn construct(tag: u32, fields: Vec<Expr>) -> Expr {
        let constructor = Constructor { tag, strict: vec![false; fields.len()] };
        Expr::new(ExprKind::Constructor(constructor)).apply(fields)
    }

    /// A list.
    pub fn list(elements: Vec<Expr>) -> Expr {
        let cons = |tail, head| Expr::construct(1, vec![head, tail]);
        elements.into_iter().rfold(Expr::construct(0, Vec::new()), cons)
    }

    /// A function, or just `body` if there are no parameters.
    pub fn lambda(parameters: Vec<Var>, body: Expr) -> Expr {
        if parameters.is_empty() { body } else { Expr::new(ExprKind::Lambda(parameters, body)) }
    }

    /// This function applied to any number of arguments.
    #[must_use]
    pub fn apply(self, arguments: Vec<Expr>) -> Expr {
        if arguments.is_empty() { self } else { Expr::new(ExprKind::Apply(self, arguments)) }
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        let kind = mem::replace(&mut *self.0, ExprKind::Var(Var(0)));
        recurse(|| drop(kind));
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        if let Pattern::Constructor { fields, .. } = self {
            let fields = mem::take(fields);
            recurse(|| drop(fields));
        }
    }
}

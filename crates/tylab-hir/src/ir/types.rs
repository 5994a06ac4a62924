//! Types and kinds as they are written.

use la_arena::Idx;
use tylab_names::{Name, Symbol};

use super::List;

pub type TypeId = Idx<Type>;
pub type TypeVarId = Idx<TypeVar>;
pub type SignatureId = Idx<Signature>;

/// The binder of a type variable. An implicit one has the span of its first use.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct TypeVar {
    pub name: Symbol,
    /// From `(f :: * -> *)`.
    pub kind: Option<TypeId>,
    /// From `forall {a}.`, which no type application can choose.
    pub inferred: bool,
}

impl TypeVar {
    pub(crate) fn new(name: Symbol) -> TypeVar {
        TypeVar { name, kind: None, inferred: false }
    }

    /// Its name, if a type application can choose it.
    pub fn specified_name(self) -> Option<Symbol> {
        (!self.inferred).then_some(self.name)
    }
}

/// A type, a class predicate or a kind. Grouping parentheses are dropped.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Type {
    /// What could not be parsed or resolved. It has been reported.
    Error,
    Var(TypeVarId),
    /// A data type, synonym or class, `[]`, `()`, `(->)`, `(,)` and `<=` among them. Also a
    /// promoted constructor or a literal, by its [name](tylab_names::promoted), and the `?x` of `?x :: t`.
    Con(Name),
    /// `T a b`, with at least one argument. The head is never an `Apply`.
    Apply {
        head: TypeId,
        arguments: List<TypeId>,
    },
    Function {
        parameter: TypeId,
        result: TypeId,
    },
    List(TypeId),
    /// Two or more components.
    Tuple(List<TypeId>),
    /// `forall vars. context => body`. Either list may be empty.
    Forall {
        vars: List<TypeVarId>,
        context: List<TypeId>,
        body: TypeId,
    },
    /// `(t :: k)`
    Kinded {
        ty: TypeId,
        kind: TypeId,
    },
    /// `@k`, among the arguments of an `Apply`.
    KindArgument(TypeId),
    /// The kind `*`.
    Star,
}

/// A whole type after `::`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// The variables that nothing else binds, in order of first use. They are quantified around
    /// `ty`. A variable that is neither here nor bound in `ty` is scoped: it belongs to an
    /// enclosing signature's outermost `forall`, a pattern signature, a class or an instance.
    pub implicit: List<TypeVarId>,
    pub ty: TypeId,
}

//! What a module says about instances without writing their methods: `deriving`, overlap and roles.

use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};

use super::{Body, List, TypeId, TypeVarId};

/// The `deriving` clauses of one declaration. They have a body of their own, so that a fault in
/// one class spoils neither the others nor the declaration.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Deriving {
    /// For diagnostics: the declared type.
    pub owner: Symbol,
    /// The variables of the subject, and then those that only classes and strategies mention.
    pub vars: List<TypeVarId>,
    /// The declared type applied to its parameters, or the head of a data family's instance.
    pub subject: TypeId,
    pub classes: Vec<DerivedClass>,
    pub body: Body,
}

/// One class of a `deriving` clause. Its free variables bind themselves.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct DerivedClass {
    /// The class, applied to all its arguments but the last.
    pub class: TypeId,
    pub strategy: Strategy,
}

/// Where the methods of a derived instance are to come from.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Strategy {
    /// The class, the type and the extensions decide.
    Unstated,
    Stock,
    Newtype,
    AnyClass,
    Via(TypeId),
}

/// What `deriving instance` says beyond its head and context.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Standalone {
    pub strategy: Strategy,
    /// Whether the context is `_`, and so is to be inferred.
    pub infers_context: bool,
}

/// The pragma of an instance that may overlap others.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum OverlapPragma {
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

/// `type role T nominal _`
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct RoleAnnotation {
    /// A type or class of this module.
    pub name: Name,
    pub span: Span,
    /// One for each parameter: `None` for `_`.
    pub roles: Vec<(Option<WrittenRole>, Span)>,
}

/// A word of a role annotation.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum WrittenRole {
    Nominal,
    Representational,
    Phantom,
}

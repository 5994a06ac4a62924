//! Type families and data families, and their instances.

use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};

use super::{Body, InstanceId, List, TypeId, TypeVarId};

/// `type family` or `data family`, at the top level or in a class.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct FamilyDecl {
    pub is_data: bool,
    /// The kind that is left after the parameters.
    pub result_kind: Option<TypeId>,
    /// From `= r | r -> a`: the positions of the parameters that the result determines.
    pub injective: Vec<u32>,
    /// The equations after `where`.
    pub closed: Option<Vec<Equation>>,
    /// The class that it is declared in. They share the variables that they name alike.
    pub class: Option<Name>,
    pub default: Option<Equation>,
}

/// `left = right`. The family's own parameters are not in scope in it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Equation {
    pub span: Span,
    /// Each `_` on the left is a variable of its own.
    pub vars: List<TypeVarId>,
    pub left: TypeId,
    pub right: TypeId,
}

/// `type instance`, at the top level or in an instance of a class.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct FamilyInstance {
    pub family: Name,
    /// For diagnostics: `type F Int`.
    pub owner: Symbol,
    pub equation: Equation,
    /// The instance that it stands in. They share the variables that they name alike.
    pub enclosing: Option<InstanceId>,
    pub body: Body,
    pub broken: bool,
}

/// What makes a `data` or `newtype` declaration an instance of a family. The declaration then has a
/// name that no program can write, and its parameters are the variables of `head`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct DataInstance {
    pub family: Name,
    pub head: TypeId,
    /// As for a [`FamilyInstance`].
    pub enclosing: Option<InstanceId>,
}

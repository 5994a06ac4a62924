//! Why a constraint was made.

use std::fmt;

use tylab_kernel::ExprId;
use tylab_types::{Name, Ty, Types};

/// The part that a node plays in the rule that constrains it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Reason {
    /// A node has the type that its form or its binder gives it. A message calls the node this.
    Own(&'static str),
    /// A use of a top-level variable or a constructor is an instance of its scheme.
    Instance(Name),
    /// A function fits its arguments. The number is the position of the [`Call`].
    Application(usize),
    /// A child has the type that its parent asks for. A message calls the child this.
    Demand(&'static str),
    /// A pattern has the type of its form, or fits the value or field that it matches.
    Pattern,
    /// A definition has the type at which its name is used or declared.
    Definition,
}

/// A function with all the arguments that it is given in a row, and the types of the parts.
pub(super) struct Call {
    pub(super) whole: ExprId,
    pub(super) function: ExprId,
    pub(super) arguments: Vec<ExprId>,
    pub(super) function_type: Ty,
    pub(super) argument_types: Types,
    pub(super) result: Ty,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reason::Own(noun) | Reason::Demand(noun) => f.pad(noun),
            Reason::Instance(name) => write!(f, "use of `{name}`"),
            Reason::Application(_) => f.pad("function"),
            Reason::Pattern => f.pad("pattern"),
            Reason::Definition => f.pad("definition"),
        }
    }
}

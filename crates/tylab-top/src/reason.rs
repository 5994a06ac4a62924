//! Why a constraint was made.

use std::fmt;

/// The part that a node plays in the rule that constrains it. With the node's id, it is all that a
/// constraint carries: words and spans are made only when it is blamed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Reason {
    /// A literal has its type.
    Literal,
    /// A use of a variable has the type of its binder.
    Variable,
    /// A use of a variable or constructor is an instance of its scheme.
    Instance,
    /// A tuple, list, lambda or other compound has the type that its form gives it.
    Form,
    /// A function fits its arguments, or an operator its operands.
    Application,
    /// The condition of an `if` is a `Bool`.
    Condition,
    /// So is a guard.
    Guard,
    /// The branches of an `if` or a `case` agree.
    Branch,
    /// The right-hand sides of a definition agree.
    Body,
    /// The elements of a list or an enumeration agree.
    Element,
    /// The patterns in one column of clauses agree.
    Pattern,
    /// What a `case` looks at agrees with its patterns.
    Scrutinee,
    /// A value or a pattern fits a field of a constructor.
    Field,
    /// What is updated has the fields.
    Updated,
    /// What is negated is a number.
    Negated,
    /// A statement is an action of its block's monad.
    Statement,
    /// A generator draws from a list.
    Generator,
    /// A pattern fits what is bound to it.
    Bound,
    /// What stands before the arrow of a view pattern is a function.
    View,
    /// A definition has the type at which its name is used or declared.
    Definition,
    /// A binder has the type of its signature.
    Signature,
    /// An expression or a pattern has the type that it is annotated with.
    Annotation,
    /// A specialized rule asks for it. The number tells which rule, and which part of it.
    Rule(u32),
}

impl Reason {
    /// Whether the constraint gives a node its own type, and is not what its parent asks of it.
    pub(crate) fn is_own(self) -> bool {
        use Reason::{Application, Form, Instance, Literal, Rule, Variable};
        matches!(self, Literal | Variable | Instance | Form | Application | Rule(_))
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Reason::Literal => "literal",
            Reason::Variable => "variable",
            Reason::Instance => "use",
            Reason::Form | Reason::Rule(_) => "expression",
            Reason::Application => "application",
            Reason::Condition => "condition",
            Reason::Guard => "guard",
            Reason::Branch => "branch",
            Reason::Body => "right-hand side",
            Reason::Element => "element",
            Reason::Pattern | Reason::Bound => "pattern",
            Reason::Scrutinee => "subject of a `case`",
            Reason::Field => "field",
            Reason::Updated => "record",
            Reason::Negated => "operand of `-`",
            Reason::Statement => "statement",
            Reason::Generator => "generator",
            Reason::View => "function of a view pattern",
            Reason::Definition => "definition",
            Reason::Signature => "signature",
            Reason::Annotation => "annotated term",
        })
    }
}

//! Where a kernel node comes from, so that errors speak of the user's source.

use tylab_diagnostics::Span;
use tylab_infer::Site;
use tylab_types::NodeId;

/// The source of a kernel node.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Origin {
    /// The id of the source node that it stands for, or else an id of its own.
    pub node: NodeId,
    /// The source text that an error about it blames.
    pub span: Span,
    /// The syntax that it was made for.
    pub construct: Construct,
}

impl Origin {
    /// An origin.
    pub fn new(node: NodeId, span: Span, construct: Construct) -> Origin {
        Origin { node, span, construct }
    }

    /// The node and the span.
    pub fn site(self) -> Site {
        Site { node: self.node, span: self.span }
    }

    /// How a message names the pattern that comes from here.
    pub fn pattern_subject(self) -> &'static str {
        self.construct.subject().unwrap_or("this pattern")
    }
}

/// The syntax that a kernel node was made for.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum Construct {
    /// The user wrote this very node.
    #[default]
    Written,
    /// The application of an operator between its operands.
    Operator,
    /// `(+ 1)` or `(1 +)`.
    Section,
    /// A name for an expression that the user wrote, which is computed once and used elsewhere.
    Operand,
    /// `-e`
    Negation,
    /// A tuple, or a section of one.
    Tuple,
    /// A list pattern.
    List,
    /// `[a .. b]`
    Enumeration,
    /// A list comprehension, or one of its qualifiers.
    Comprehension,
    /// A `do` block, or one of its statements.
    Do,
    /// The clauses of a function, or a lambda with patterns.
    Clauses,
    /// A guard, or the choice between guarded bodies.
    Guard,
    /// The construction or update of a record.
    Record,
    /// A pattern binding, or the selection of one of its variables.
    PatternBinding,
    /// A view pattern, or a use of a pattern synonym.
    View,
    /// The function that selects a field of a record.
    Selector,
    /// Code that nobody wrote: a derived method, or a step of match compilation.
    Generated,
}

impl Construct {
    /// How a message names a node that the user did not write as such.
    pub fn subject(self) -> Option<&'static str> {
        Some(match self {
            Construct::Written | Construct::Operator => return None,
            Construct::Section => "this section",
            Construct::Operand => "this expression",
            Construct::Negation => "this negation",
            Construct::Tuple => "this tuple",
            Construct::List => "this list",
            Construct::Enumeration => "this enumeration",
            Construct::Comprehension => "this part of the list comprehension",
            Construct::Do => "this statement of the `do` block",
            Construct::Clauses => "this function",
            Construct::Guard => "this guard",
            Construct::Record => "this record",
            Construct::PatternBinding => "this pattern binding",
            Construct::View => "this pattern",
            Construct::Selector | Construct::Generated => "this definition",
        })
    }
}

//! A repair: an edit that undoes a slip which people make.

use tylab_diagnostics::{Code, Edit, Span};
use tylab_infer::codes as shared;

/// How unlikely something is, as a negative logarithm: 1 more is about a third as likely.
pub(super) type Cost = f32;

/// A kind of mistake.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Slip {
    /// A similar function or operator: `++` for `:`.
    Sibling,
    /// Another variable that is in scope.
    Name,
    /// A literal of another type: `"3"` for `3`.
    Literal,
    /// No `return`, `Just`, `show` or the like.
    MissingWrapper,
    SurplusWrapper,
    /// `x` for `[x]` or the reverse, and a tuple for a list.
    Brackets,
    MissingArgument,
    SurplusArgument,
    MissingOperator,
    /// Arguments or components in the wrong order, or wrongly paired.
    Arrangement,
    Parentheses,
    /// `let` for `<-`, or the reverse.
    Statement,
    /// A clause or a constructor with a pattern too few or too many.
    Patterns,
    Signature,
    MissingConstraint,
}

impl Slip {
    /// The code of an error that names it.
    pub(super) fn code(self) -> Code {
        match self {
            Slip::Literal | Slip::Brackets => shared::MISMATCH,
            Slip::MissingConstraint => shared::MISSING_CONSTRAINT,
            Slip::MissingArgument => Code::new("T0101"),
            Slip::SurplusArgument => Code::new("T0102"),
            Slip::MissingOperator => Code::new("T0103"),
            Slip::Arrangement => Code::new("T0104"),
            Slip::Parentheses => Code::new("T0105"),
            Slip::Sibling => Code::new("T0106"),
            Slip::Signature => Code::new("T0107"),
            Slip::MissingWrapper | Slip::SurplusWrapper => Code::new("T0110"),
            Slip::Statement => Code::new("T0111"),
            Slip::Name => Code::new("T0112"),
            Slip::Patterns => Code::new("T0113"),
        }
    }
}

/// Repairs at one place that mean the same wherever more than one of them fits, such as `Just x`
/// and `return x`. Only the cheapest that fits is kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) enum Synonyms {
    Containers,
    Conversions,
    Constraints,
}

#[derive(Clone, Debug)]
pub(super) struct Repair {
    pub(super) slip: Slip,
    /// How rarely people make this slip at a place like this one.
    pub(super) cost: Cost,
    /// Where the error is to point.
    pub(super) blamed: Span,
    /// What is wrong, as the error is to say it.
    pub(super) message: String,
    pub(super) note: Option<&'static str>,
    /// What the edits do. A repair without a title only shows that some edit of this kind would
    /// help, and gives no fix.
    pub(super) title: Option<String>,
    pub(super) edits: Vec<Edit>,
    /// The expression that it changes.
    pub(super) expression: Option<Span>,
    pub(super) synonyms: Option<Synonyms>,
    /// More definite repairs, which can fit only if this one does.
    pub(super) refinements: Vec<Repair>,
}

impl Repair {
    pub(super) fn new(slip: Slip, cost: Cost, blamed: Span, message: impl Into<String>) -> Repair {
        Repair {
            slip,
            cost,
            blamed,
            message: message.into(),
            note: None,
            title: None,
            edits: Vec::new(),
            expression: None,
            synonyms: None,
            refinements: Vec::new(),
        }
    }

    pub(super) fn titled(self, title: impl Into<String>) -> Repair {
        Repair { title: Some(title.into()), ..self }
    }

    pub(super) fn noting(self, note: &'static str) -> Repair {
        Repair { note: Some(note), ..self }
    }

    pub(super) fn among(self, synonyms: Synonyms) -> Repair {
        Repair { synonyms: Some(synonyms), ..self }
    }

    pub(super) fn replace(mut self, span: Span, text: impl Into<String>) -> Repair {
        self.edits.push(Edit::new(span, text));
        self
    }

    pub(super) fn before(self, span: Span, text: impl Into<String>) -> Repair {
        self.replace(Span::new(span.file(), span.start(), span.start()), text)
    }

    pub(super) fn after(self, span: Span, text: impl Into<String>) -> Repair {
        self.replace(Span::new(span.file(), span.end(), span.end()), text)
    }

    pub(super) fn enclose(self, span: Span, open: impl Into<String>, close: &str) -> Repair {
        let opened = self.before(span, open);
        if close.is_empty() { opened } else { opened.after(span, close) }
    }
}

/// From the end of `left` to the start of `right`.
pub(super) fn between(left: Span, right: Span) -> Span {
    Span::new(left.file(), left.end(), right.start())
}

/// From the end of `left` to the end of `right`: what goes when `right` is taken out after `left`.
pub(super) fn through(left: Span, right: Span) -> Span {
    Span::new(left.file(), left.end(), right.end())
}

pub(super) fn overlap(a: Span, b: Span) -> bool {
    a.start() < b.end() && b.start() < a.end()
}

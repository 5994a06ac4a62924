//! The error for a binding whose core could not be made or verified.

use tylab_core::{Program, Refusal};
use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_names::Symbol;
use tylab_types::Limit;

pub(crate) const REFUSED: Code = Code::new("I0002");

/// A core program, or why there is none.
pub(crate) type Elaborated = Result<Program, Box<Diagnostic>>;

/// The place that a refusal blames, and the name that it belongs to.
pub(crate) type Blamed = (Span, Option<Symbol>);

pub(crate) fn refused(refusal: Refusal, (span, owner): Blamed) -> Box<Diagnostic> {
    let name = refusal.definition;
    let mut error = match refusal.limit {
        Some(limit) => {
            let (code, what) = match limit {
                Limit::TypeSize => (tylab_infer::codes::TYPE_SIZE, "type size"),
                _ => (tylab_infer::codes::SOLVER_STEPS, "solver steps"),
            };
            Diagnostic::error(
                code,
                span,
                format!("the core of `{name}` passes the limit on {what}"),
            )
        }
        None => Diagnostic::error(REFUSED, span, format!("`{name}` could not be certified"))
            .note(format!("in its core, {}", refusal.reason))
            .note("this is a fault in tylab, which may have accepted an ill-typed program"),
    };
    error.owner = owner;
    Box::new(error)
}

//! Spans, and diagnostics with codes, labels and fixes.
//!
//! ```
//! use tylab_diagnostics::{Code, Diagnostic, FileId, Phase, Span};
//!
//! const MISMATCH: Code = Code::new("T0001");
//! let span = Span::new(FileId::new("Demo.hs"), 4, 8);
//! let error = Diagnostic::error(MISMATCH, span, "this is not a number").note("it is a Bool");
//! assert_eq!(error.code.phase(), Phase::Type);
//! ```

mod diagnostic;
mod span;

pub use diagnostic::{Code, Diagnostic, Edit, Fix, Label, Phase, Severity};
pub use span::{FileId, Span};

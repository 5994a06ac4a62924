//! Source files, spans, and diagnostics with codes, labels and fixes.
//!
//! The feature `render` draws diagnostics, and `decode` reads files as people save them.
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
#[cfg(feature = "render")]
mod render;
#[cfg(feature = "decode")]
mod saved;
mod source;
mod span;

pub use diagnostic::{Code, Diagnostic, Edit, Fix, Label, Phase, Severity};
#[cfg(feature = "render")]
pub use render::{Renderer, unified_diff};
#[cfg(feature = "decode")]
pub use saved::{DecodeError, EncodeError, SavedFile};
pub use source::{Columns, Position, SourceFile, Sources};
pub use span::{FileId, Span};

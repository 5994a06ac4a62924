//! The codes of the errors that only this engine gives.

use tylab_diagnostics::Code;

/// A variable without an annotation would have a polymorphic type.
pub(crate) const GUESSED_POLYMORPHISM: Code = Code::new("T0301");
/// A parameter is used at two types.
pub(crate) const TWO_TYPES: Code = Code::new("T0302");
/// A type is less polymorphic than the one expected.
pub(crate) const LESS_POLYMORPHIC: Code = Code::new("T0303");
/// A quantified variable would escape.
pub(crate) const ESCAPE: Code = Code::new("T0304");
/// A type with a context is expected of something that was inferred without knowing that.
pub(crate) const LATE_CONTEXT: Code = Code::new("T0305");

//! The codes of the structural engine's diagnostics.

use tylab_diagnostics::Code;

/// A value can reach a place that does not take its constructor.
pub const REFUSED: Code = Code::new("T0501");
/// A definition does not have the type that its annotation declares.
pub const BROKEN_ANNOTATION: Code = Code::new("T0502");
/// A warning: no value fits a parameter, so the function cannot be called.
pub const VOID_PARAMETER: Code = Code::new("T0503");

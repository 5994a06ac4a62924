//! The codes of the errors that heuristics name. Plain mismatches have those of `tylab-infer`.

use tylab_diagnostics::Code;

/// A function lacks an argument.
pub const MISSING_ARGUMENT: Code = Code::new("T0101");
/// A function is given more arguments than it takes.
pub const SURPLUS_ARGUMENT: Code = Code::new("T0102");
/// What is applied is not a function.
pub const NOT_A_FUNCTION: Code = Code::new("T0103");
/// Arguments or components are in the wrong order, or wrongly paired.
pub const ARRANGEMENT: Code = Code::new("T0104");
/// A function is confused with a similar one.
pub const SIBLING: Code = Code::new("T0106");

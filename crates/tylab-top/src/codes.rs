//! The codes of the errors that only `top` gives. Plain mismatches have those of `tylab-infer`.

use tylab_diagnostics::Code;

/// A function lacks an argument.
pub(crate) const MISSING_ARGUMENT: Code = Code::new("T0101");
/// A function is given more arguments than it takes.
pub(crate) const SURPLUS_ARGUMENT: Code = Code::new("T0102");
/// What is applied is not a function.
pub(crate) const NOT_A_FUNCTION: Code = Code::new("T0103");
/// Arguments or components are in the wrong order, or wrongly paired.
pub(crate) const ARRANGEMENT: Code = Code::new("T0104");
/// Parentheses are missing or misplaced.
pub(crate) const PARENTHESES: Code = Code::new("T0105");
/// A function is confused with a similar one.
pub(crate) const SIBLING: Code = Code::new("T0106");
/// A signature disagrees with a definition that is consistent in itself.
pub(crate) const SIGNATURE: Code = Code::new("T0107");
/// Branches, elements or patterns disagree, and none is more likely to be right.
pub(crate) const DISAGREEMENT: Code = Code::new("T0108");
/// A number stands where something else is expected, or the reverse.
pub(crate) const NUMBER: Code = Code::new("T0109");
/// A whole number stands where a fractional one is expected, or the reverse.
pub(crate) const SORT_OF_NUMBER: Code = Code::new("C0201");

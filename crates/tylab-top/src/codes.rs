//! The codes of the errors that only `top` gives. Plain mismatches have those of `tylab-infer`.

use tylab_diagnostics::Code;
pub(crate) use tylab_solver::codes::{
    ARRANGEMENT, MISSING_ARGUMENT, NOT_A_FUNCTION, SIBLING, SURPLUS_ARGUMENT,
};

/// Parentheses are missing or misplaced.
pub(crate) const PARENTHESES: Code = Code::new("T0105");
/// A signature disagrees with a definition that is consistent in itself.
pub(crate) const SIGNATURE: Code = Code::new("T0107");
/// Branches, elements or patterns disagree, and none is more likely to be right.
pub(crate) const DISAGREEMENT: Code = Code::new("T0108");
/// A number stands where something else is expected, or the reverse.
pub(crate) const NUMBER: Code = Code::new("T0109");
/// A whole number stands where a fractional one is expected, or the reverse.
pub(crate) const SORT_OF_NUMBER: Code = Code::new("C0201");

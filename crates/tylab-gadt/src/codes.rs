//! The codes of this engine's errors.

use tylab_diagnostics::Code;

/// A type that a constructor hides leaves its branch, or is taken for another.
pub const EXISTENTIAL: Code = Code::new("T0201");
/// No value of the scrutinee's type can match a pattern.
pub const UNREACHABLE: Code = Code::new("T0202");
/// The branches of a case disagree in a way that no index explains.
pub const IRRECONCILABLE: Code = Code::new("T0203");
/// More than one index would explain how the branches disagree.
pub const AMBIGUOUS_INDEX: Code = Code::new("T0204");
/// The type of a recursive definition changes in every round.
pub const ITERATION_LIMIT: Code = Code::new("T0205");
/// A pattern's type and the scrutinee's unify, but not pointwise.
pub const NOT_POINTWISE: Code = Code::new("T0206");
/// A lazy pattern would reveal a type.
pub const LAZY_PATTERN: Code = Code::new("T0207");
/// A branch with a given equation would have to decide a type from outside it.
pub const UNTOUCHABLE: Code = Code::new("T0280");

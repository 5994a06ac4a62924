//! The codes of this engine's errors, and its limits.

use tylab_diagnostics::Code;

/// A value would have to be coerced to a type that is not above its own.
pub const NOT_A_SUBTYPE: Code = Code::new("T0401");
/// Two types would need a common supertype, or a common subtype, and have none.
pub const NO_COMMON_BOUND: Code = Code::new("T0402");
/// No types satisfy the context of a signature.
pub const UNSATISFIABLE_CONTEXT: Code = Code::new("T0403");
/// Edges form a cycle.
pub const CYCLE: Code = Code::new("C0401");
/// An edge joins constructors of different ranks, or a side of `<=` is no bare constructor.
pub const BAD_EDGE: Code = Code::new("C0402");
/// A component of the hierarchy is no semilattice.
pub const NO_SEMILATTICE: Code = Code::new("C0403");
/// Related types differ in their colours.
pub const UNEVEN_COLOUR: Code = Code::new("C0404");
/// A type lies between two that the library's functions range over.
pub const IN_BETWEEN: Code = Code::new("C0405");
/// No type has all the colours of a variable.
pub const UNINHABITED: Code = Code::new("C0406");
/// A scheme of the naive algorithm has too many variables.
pub const NAIVE_BUDGET: Code = Code::new("L0140");
/// An ordering, a hierarchy or a search is too large.
pub const ORDERING_SIZE: Code = Code::new("L0141");

/// The most variables in one scheme of the naive algorithm.
pub(crate) const MOST_NAIVE_VARIABLES: usize = 2_000;
/// The most variables that one binding group may make.
pub(crate) const MOST_VARIABLES: usize = 3_000_000;
/// The most types in one component of a hierarchy.
pub(crate) const MOST_RELATED_TYPES: usize = 2_000;
/// The most choices that are taken back in satisfying one ordering.
pub(crate) const MOST_BACKTRACKS: usize = 100_000;

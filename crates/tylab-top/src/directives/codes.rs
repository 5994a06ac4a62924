//! The codes of faulty directives, and of the errors that directives put into words.

use tylab_diagnostics::Code;

/// A directive uses a name that is not in scope, or whose type is not known beforehand.
pub(super) const UNKNOWN_NAME: Code = Code::new("D0002");
/// A directive parses, but breaks a restriction on its form.
pub(super) const ILL_FORMED: Code = Code::new("D0003");
/// A specialized rule would change which programs are accepted.
pub(super) const UNSOUND_RULE: Code = Code::new("D0004");
/// A message has an attribute that its directive does not offer.
pub(super) const UNKNOWN_ATTRIBUTE: Code = Code::new("D0005");
/// An instance and a class directive contradict each other.
pub(super) const CONTRADICTION: Code = Code::new("D0006");
/// Two class directives overlap or disagree.
pub(super) const CONFLICT: Code = Code::new("D0007");

/// An equality of a specialized rule fails.
pub(super) const RULE: Code = Code::new("T0150");
/// A `repair` directive removes the error.
pub(super) const REPAIR: Code = Code::new("T0151");

/// An instance is needed that `never` forbids.
pub(super) const NEVER: Code = Code::new("C0301");
/// An instance is needed that a closed class lacks.
pub(super) const CLOSED: Code = Code::new("C0302");
/// A type would be in two disjoint classes.
pub(super) const DISJOINT: Code = Code::new("C0303");
/// A warning that a `default` directive chose a type.
pub(super) const DEFAULTED: Code = Code::new("C0304");
/// A class assertion of a specialized rule fails.
pub(super) const ASSERTION: Code = Code::new("C0305");

/// Whether the author of a directive chose the words of an error, which no heuristic overrules.
pub(crate) fn is_authored(code: Code) -> bool {
    [RULE, REPAIR, NEVER, CLOSED, DISJOINT, ASSERTION].contains(&code)
}

//! The codes of the errors that reading GeomLab can give.

use tylab_diagnostics::Code;

/// A token that the grammar has no place for.
pub(crate) const UNEXPECTED_TOKEN: Code = Code::new("S0101");
/// A string or comment that does not end.
pub(crate) const UNTERMINATED: Code = Code::new("S0102");
/// A character that is no part of GeomLab, such as a curly quote.
pub(crate) const BAD_CHARACTER: Code = Code::new("S0103");
/// An operator that nothing has declared, or a wrong declaration of one.
pub(crate) const BAD_OPERATOR: Code = Code::new("S0104");
/// Clauses of one function that differ in name or in number of parameters.
pub(crate) const MIXED_CLAUSES: Code = Code::new("S0105");
/// A pattern of a form that tylab's GeomLab lacks.
pub(crate) const BAD_PATTERN: Code = Code::new("S0106");

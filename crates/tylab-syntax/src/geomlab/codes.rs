//! The codes of the errors that reading GeomLab can give.

use tylab_diagnostics::Code;

/// A token that the grammar has no place for.
pub const UNEXPECTED_TOKEN: Code = Code::new("S0101");
/// A string or comment that does not end.
pub const UNTERMINATED: Code = Code::new("S0102");
/// A character that is no part of GeomLab, such as a curly quote.
pub const BAD_CHARACTER: Code = Code::new("S0103");
/// An operator that nothing has declared, or a wrong declaration of one.
pub const BAD_OPERATOR: Code = Code::new("S0104");
/// Clauses of one function that differ in name or in number of parameters.
pub const MIXED_CLAUSES: Code = Code::new("S0105");
/// A pattern of a form that tylab's GeomLab lacks.
pub const BAD_PATTERN: Code = Code::new("S0106");

//! The codes of the errors that reading Haskell and directive files can give.

use tylab_diagnostics::Code;

/// A token that the grammar has no place for.
pub(crate) const UNEXPECTED_TOKEN: Code = Code::new("S0001");
/// A bracket without its partner.
pub(crate) const UNBALANCED_BRACKET: Code = Code::new("S0002");
/// A line whose indentation does not fit its block.
pub(crate) const INDENTATION: Code = Code::new("S0003");
/// A string, character or comment that does not end.
pub(crate) const UNTERMINATED: Code = Code::new("S0004");
/// A wrong escape, or a character literal that is not one character.
pub(crate) const BAD_LITERAL: Code = Code::new("S0005");
/// A character that is no part of Haskell, such as a curly quote.
pub(crate) const BAD_CHARACTER: Code = Code::new("S0006");
/// An expression where a pattern must stand, or the reverse.
pub(crate) const BAD_PATTERN: Code = Code::new("S0007");
/// A declaration of a form that the language rules out.
pub(crate) const BAD_DECLARATION: Code = Code::new("S0008");
/// A `do` block that does not end in an expression.
pub(crate) const BAD_DO_BLOCK: Code = Code::new("S0009");
/// Syntax of an extension that is off.
pub(crate) const EXTENSION_OFF: Code = Code::new("S0010");
/// A `LANGUAGE` pragma that names no extension.
pub(crate) const UNKNOWN_EXTENSION: Code = Code::new("S0011");
/// A directive that does not parse.
pub(crate) const MALFORMED_DIRECTIVE: Code = Code::new("D0001");
/// Nesting past [`tylab_names::limits::NESTING`].
pub(crate) const TOO_DEEP: Code = Code::new("L0001");

//! The errors for names that an embedder has not declared. tylab's own front ends find theirs earlier.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{Env, Name, known};

use crate::codes;

/// The error for a use of a top-level variable that has no declaration.
pub fn unknown_variable(env: &Env, span: Span, name: Name) -> Diagnostic {
    let error =
        Diagnostic::error(codes::UNKNOWN_VARIABLE, span, format!("`{name}` is not defined"));
    match env.constructor(name) {
        Some(_) => error.note("there is a constructor of that name, but this is a variable"),
        None => error,
    }
}

/// The error for a use of a constructor that has no declaration.
pub fn unknown_constructor(env: &Env, span: Span, name: Name) -> Diagnostic {
    let message = format!("there is no constructor `{name}`");
    let error = Diagnostic::error(codes::UNKNOWN_CONSTRUCTOR, span, message);
    let built_in = [known::TRUE, known::FALSE, known::LIST, known::CONS, known::UNIT, known::PAIR];
    if built_in.iter().any(|other| other.ident() == name.ident() && *other != name) {
        error.note("the built-in constructor of that name is in `tylab_types::known`")
    } else if env.value(name).is_some() {
        error.note("there is a variable of that name, but this is a constructor")
    } else {
        error
    }
}

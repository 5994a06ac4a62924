//! The names of unboxed tuples and sums. Like `Int#`, they are built-in data types of ordinary kinds.

use crate::Name;
use crate::known::{self, BUILTIN};

/// `Int#` and its like, each with the boxed type that its one constructor holds. `Addr#` holds a list
/// of that.
pub const PRIMITIVES: [(Name, Name); 6] = [
    (known::INT_HASH, known::INT),
    (known::WORD_HASH, known::INTEGER),
    (known::CHAR_HASH, known::CHAR),
    (known::FLOAT_HASH, known::FLOAT),
    (known::DOUBLE_HASH, known::DOUBLE),
    (known::ADDR_HASH, known::CHAR),
];

/// `(##)`, `(#_#)`, `(#,#)` and so on, as a type and as a constructor.
pub fn tuple(arity: usize) -> Name {
    name(&if arity == 1 { "_".to_owned() } else { ",".repeat(arity.saturating_sub(1)) })
}

/// The type `(#|#)`, `(#||#)` and so on.
pub fn sum(arity: usize) -> Name {
    name(&"|".repeat(arity.saturating_sub(1)))
}

/// The constructor of a sum that is at `position`, counted from 0: `(#_|#)`, `(#|_#)` and so on.
pub fn alternative(position: usize, arity: usize) -> Name {
    name(&format!("{}_{}", "|".repeat(position), "|".repeat(arity.saturating_sub(position + 1))))
}

fn name(inside: &str) -> Name {
    BUILTIN.name(format!("(#{inside}#)").as_str())
}

/// What an unboxed type with syntax of its own is, with its number of parameters.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Form {
    /// `(# a, b #)`
    Tuple(usize),
    /// `(# a | b #)`
    Sum(usize),
}

/// The form of the type that `name` is, or is a constructor of.
pub fn form(name: Name) -> Option<Form> {
    let text = Some(name).filter(|name| name.module() == BUILTIN)?.as_str();
    Some(match text.strip_prefix("(#")?.strip_suffix("#)")? {
        "" => Form::Tuple(0),
        bars if bars.contains('|') => Form::Sum(bars.matches('|').count() + 1),
        commas => Form::Tuple(commas.matches(',').count() + 1),
    })
}

/// Whether `name` is an unlifted type, or a constructor of one.
pub fn is_unlifted(name: Name) -> bool {
    name.module() == BUILTIN && (form(name).is_some() || PRIMITIVES.iter().any(|it| it.0 == name))
}

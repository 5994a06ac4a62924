//! Strict evaluation, on a stack of its own, with proper tail calls.
//!
//! It trusts no types: every operation checks its operands, and a [`Failure`] says whether a type
//! system should have ruled it out. That is how the structural engine's soundness is tested.

mod code;
mod compile;
mod drawing;
mod fuel;
mod machine;
mod mutable;
mod primitives;
mod print;
mod value;

use std::fmt;

use tylab_diagnostics::Span;

pub use self::machine::Evaluator;
pub use self::value::Value;

/// Why an evaluation stopped.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum FailureKind {
    /// A value had a constructor that an operation or a function has no case for, or a function was
    /// given the wrong number of arguments. The structural engine rules this out.
    Shape,
    /// The constructors were right and the value was not: a division by zero, or guards and literals
    /// that all failed. Also a value that is defined by itself.
    Value,
    /// It needs a statement that has an error of syntax or scope.
    Broken,
    /// It ran out of fuel, stack or room.
    Exhausted,
    /// The interrupt asked for it.
    Interrupted,
}

/// An evaluation that gave no value.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// Its kind.
    pub kind: FailureKind,
    /// What happened.
    pub message: String,
    /// The innermost place outside the prelude and the library.
    pub span: Span,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}

/// A failure that has no place yet.
struct Fault(Box<(FailureKind, String)>);

impl Fault {
    #[cold]
    fn new(kind: FailureKind, message: impl Into<String>) -> Fault {
        Fault(Box::new((kind, message.into())))
    }

    fn shape(message: String) -> Fault {
        Fault::new(FailureKind::Shape, message)
    }
}

/// Fails unless this many more bytes would fit.
fn check_room(bytes: usize) -> Result<(), Fault> {
    if !crate::memory::has_room(bytes) {
        return Err(Fault::new(FailureKind::Exhausted, "the program holds too much data"));
    }
    Ok(())
}

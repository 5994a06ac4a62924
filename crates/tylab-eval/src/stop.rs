//! The ways in which an evaluation ends without a result.

use std::fmt;

use crate::limits;

/// Why an evaluation has no result.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Stop {
    /// The program raised an exception and did not catch it. This is its description.
    Exception(String),
    /// The program asked to end with this status.
    Exit(i32),
    /// Calls were nested too deeply.
    StackOverflow,
    /// Too much data was in use at once.
    OutOfMemory,
    /// An `Integer` grew too large.
    IntegerTooLarge,
    /// A closure or constructor is too large to be compiled.
    CodeTooLarge,
    /// The fuel given to [`Machine::set_fuel`](crate::Machine::set_fuel) ran out.
    OutOfFuel,
    /// The flag given to [`Machine::set_interrupt`](crate::Machine::set_interrupt) was raised.
    Interrupted,
    /// Nobody is reading the program's output any more.
    OutputClosed,
    /// A definition that the program needs could not be loaded, or is malformed.
    Unavailable(String),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Exception(text) | Stop::Unavailable(text) => f.write_str(text),
            Stop::Exit(status) => write!(f, "the program exited with status {status}"),
            Stop::StackOverflow => f.write_str(
                "stack overflow: calls are nested many millions deep; does a recursion never end?",
            ),
            Stop::OutOfMemory => write!(
                f,
                "out of memory: the program holds more than {} MiB of data",
                limits::HEAP_WORDS >> 17
            ),
            Stop::IntegerTooLarge => {
                write!(f, "an Integer would have more than {} bits", limits::INTEGER_BITS)
            }
            Stop::CodeTooLarge => f.write_str(
                "a function or data type has more than 65,000 variables, fields or constructors",
            ),
            Stop::OutOfFuel => f.write_str("the program did not end within its allowance of steps"),
            Stop::Interrupted => f.write_str("interrupted"),
            Stop::OutputClosed => f.write_str("the output was closed"),
        }
    }
}

impl std::error::Error for Stop {}

//! The optimiser. It removes the cost of type classes, of small functions and of needless thunks,
//! and never loses sharing.

mod block;
mod calls;
mod loops;
mod occurrences;
mod simplify;
mod strictness;

pub(crate) use loops::{as_wrapper, called_parameters};
pub(crate) use simplify::simplify;
pub(crate) use strictness::{evaluate_early, strict_parameters};

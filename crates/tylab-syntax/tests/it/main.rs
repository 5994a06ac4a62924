//! The tests of tylab-syntax.

mod directives;
mod errors;
mod grammar;
mod robustness;
mod support;

//! The tests of tylab-syntax.

mod directives;
mod errors;
mod extensions;
mod grammar;
mod robustness;
mod support;

//! Lowers resolved Haskell to the kernel, one top-level binding group at a time.
//!
//! A kernel node that stands for a source node has that node's id. Every other has an id of its
//! own, and an [origin](tylab_kernel::Origin) that names the construct it was made for. The output
//! is linear in the input: no source expression is copied.
//!
//! The code that nobody writes is made here too, on demand: [field selectors](selector) and the
//! methods of [derived instances](derived_methods).

mod coverage;
mod derive;
mod entity;
mod lower;
mod selector;

pub use coverage::pattern_warnings;
pub use derive::derived_methods;
pub use lower::{Desugarer, Dialect};
pub use selector::selector;

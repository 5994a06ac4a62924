//! TOP without a language.

pub mod graph;
mod order;
mod tree;

pub use order::{Order, Walk};
pub use tree::{Branch, DEFAULT_PHASE, Tree};

//! Haskell modules with every name resolved and their surface forms kept.
//!
//! The data types are an internal representation that tylab's crates share. They have public
//! fields and exhaustive enums, and may change in any release.

mod ir;

pub use ir::*;

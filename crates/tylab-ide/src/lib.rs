//! What an editor or a command asks of a checked module: fixes that work, missing signatures, what
//! stands at a position, where else it is named, what could be written there, and rewritings.
//!
//! What is public here serves tylab's own crates, and may change in any release.

#[doc(hidden)]
pub mod actions;
mod checker;
#[doc(hidden)]
pub mod completion;
#[doc(hidden)]
pub mod definition;
mod edits;
#[doc(hidden)]
pub mod fixes;
mod locate;
mod occurrences;
#[doc(hidden)]
pub mod ranges;
#[doc(hidden)]
pub mod references;
#[doc(hidden)]
pub mod rename;
#[doc(hidden)]
pub mod scope;
#[doc(hidden)]
pub mod signatures;
#[doc(hidden)]
mod sort;
#[doc(hidden)]
pub mod symbols;
mod text;
#[doc(hidden)]
pub mod tokens;
#[doc(hidden)]
pub mod types;

#[doc(hidden)]
pub use {checker::Checker, sort::Sort};

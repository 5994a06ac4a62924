//! What an editor or a command asks of a checked module: fixes that work, missing signatures, and what
//! stands at a position.
//!
//! What is public here serves tylab's own crates, and may change in any release.

#[doc(hidden)]
pub mod definition;
mod edits;
#[doc(hidden)]
pub mod fixes;
mod locate;
#[doc(hidden)]
pub mod scope;
#[doc(hidden)]
pub mod signatures;
#[doc(hidden)]
pub mod types;

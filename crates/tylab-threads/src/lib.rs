//! Runs jobs on several threads, in an order that respects what each needs, and keeps a panic to the
//! job in which it happens.
//!
//! What is public here serves tylab's own crates, and may change in any release.

mod panics;
mod pool;
mod schedule;

#[doc(hidden)]
pub use {
    panics::guarded,
    pool::{Pool, Threads},
};

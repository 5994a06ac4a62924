//! Counts the memory that values take, so that a program cannot use up the machine's.
//!
//! A value is freed when its last owner drops it, with no evaluator at hand. So the count belongs
//! to the thread, which values cannot leave.

use std::cell::Cell;

use super::{FailureKind, Fault};

/// The most that the values of a thread may take, in bytes.
const LIMIT: usize = 2 << 30;

/// About what a cons, a small term or an empty string takes, with what the allocator adds.
pub(super) const CELL: usize = 80;

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
}

#[inline]
pub(super) fn take(bytes: usize) {
    HELD.set(HELD.get() + bytes);
}

#[inline]
pub(super) fn give_back(bytes: usize) {
    HELD.set(HELD.get() - bytes);
}

/// Fails unless this many more bytes would fit.
pub(super) fn check_room(bytes: usize) -> Result<(), Fault> {
    if HELD.get().saturating_add(bytes) > LIMIT {
        return Err(Fault::new(FailureKind::Exhausted, "the program holds too much data"));
    }
    Ok(())
}

//! Counts the memory that values take, so that a program cannot use up the machine's.
//!
//! A value is freed when its last owner drops it, with no evaluator at hand. So the count belongs
//! to the thread, which values cannot leave.

use std::cell::Cell;

/// The most that the values of a thread may take, in bytes.
const LIMIT: usize = 2 << 30;

/// About what a cons, a small term or an empty string takes, with what the allocator adds.
pub(crate) const CELL: usize = 80;

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
}

#[inline]
pub(crate) fn take(bytes: usize) {
    HELD.set(HELD.get() + bytes);
}

#[inline]
pub(crate) fn give_back(bytes: usize) {
    HELD.set(HELD.get() - bytes);
}

/// Whether this many more bytes would fit.
pub(crate) fn has_room(bytes: usize) -> bool {
    HELD.get().saturating_add(bytes) <= LIMIT
}

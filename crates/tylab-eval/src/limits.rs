//! The limits that keep a running program below 4 GiB.

/// The most live data, in words: 768 MiB. The collector needs up to three times as much.
pub(crate) const HEAP_WORDS: usize = 96 << 20;

/// The most stack, in words: 512 MiB.
pub(crate) const STACK_WORDS: usize = 64 << 20;

/// The most nested calls and evaluations.
pub(crate) const FRAMES: usize = 24_000_000;

/// The largest `Integer`, in bits: some twenty million digits.
pub(crate) const INTEGER_BITS: u64 = 1 << 26;

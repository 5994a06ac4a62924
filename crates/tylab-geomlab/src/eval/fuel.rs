//! Stopping an evaluation that takes too long or too much, or is interrupted.

use super::{FailureKind, Fault, check_room};

/// The interrupt and the memory are looked at after this much work.
const POLL_INTERVAL: u64 = 4_096;

pub(super) struct Fuel<'a> {
    pub(super) allowed: u64,
    pub(super) burnt: u64,
    pub(super) is_interrupted: Option<&'a dyn Fn() -> bool>,
}

impl Fuel<'_> {
    #[inline]
    pub(super) fn burn(&mut self, steps: u64) -> Result<(), Fault> {
        let is_due = self.burnt % POLL_INTERVAL + steps >= POLL_INTERVAL;
        self.burnt += steps;
        if self.burnt > self.allowed {
            Err(Fault::new(FailureKind::Exhausted, "the evaluation took too many steps"))
        } else if !is_due {
            Ok(())
        } else if self.is_interrupted.is_some_and(|is_interrupted| is_interrupted()) {
            Err(Fault::new(FailureKind::Interrupted, "interrupted"))
        } else {
            check_room(0)
        }
    }
}

//! A stack that grows on demand.

use std::cell::Cell;

/// What a pass may use between two calls of [`recurse`].
const MARGIN: usize = 256 << 10;
const SEGMENT: usize = 8 << 20;

/// Addresses of the current stack segment below which the margin is still free.
#[derive(Clone, Copy)]
struct Room {
    lowest: usize,
    length: usize,
}

thread_local! {
    static ROOM: Cell<Room> = const { Cell::new(Room { lowest: 0, length: 0 }) };
}

/// Runs one level of a recursive pass, on a new stack segment if the current one is nearly full.
#[inline(always)]
pub fn recurse<R>(pass: impl FnOnce() -> R) -> R {
    let Room { lowest, length } = ROOM.get();
    if here().wrapping_sub(lowest) < length { pass() } else { with_room(pass) }
}

#[inline(always)]
fn here() -> usize {
    let local = 0_u8;
    (&raw const local).addr()
}

#[cold]
#[inline(never)]
fn with_room<R>(pass: impl FnOnce() -> R) -> R {
    let (mut pass, mut result) = (Some(pass), None);
    measure_and_run(&mut || result = pass.take().map(|pass| pass()));
    result.expect("the pass is run once")
}

/// Asking `stacker` costs more than most levels of a pass, so its answer is kept while `pass` runs.
fn measure_and_run(pass: &mut dyn FnMut()) {
    struct Restore(Room);

    impl Drop for Restore {
        fn drop(&mut self) {
            ROOM.set(self.0);
        }
    }

    stacker::maybe_grow(MARGIN, SEGMENT, || {
        let length = stacker::remaining_stack().unwrap_or(0).saturating_sub(MARGIN);
        let _outer = Restore(ROOM.replace(Room { lowest: here().saturating_sub(length), length }));
        pass();
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    fn depth(levels: u32) -> u32 {
        let frame = std::hint::black_box([levels; 64]);
        if levels == 0 { 0 } else { recurse(|| depth(frame[63] - 1)) + 1 }
    }

    #[test]
    fn a_small_stack_grows_as_often_as_it_must() {
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        let depths = thread.spawn(|| [depth(100_000), depth(100_000)]).unwrap().join().unwrap();
        assert_eq!(depths, [100_000; 2]);
    }

    #[test]
    fn a_panic_leaves_no_room_of_a_freed_segment_behind() {
        assert!(std::panic::catch_unwind(|| recurse(|| panic!("lost"))).is_err());
        assert_eq!(ROOM.get().length, 0);
    }
}

//! Cheney's copying collector. It also drops indirections, and evaluates the thunks that only
//! select a field, which mends the leak of Wadler's "Fixing Some Space Leaks with a Garbage
//! Collector".

use std::mem;

use num_bigint::BigInt;

use super::heap::{NURSERY, words_of};
use super::{Heap, Shape, Value};
use crate::limits;

/// How many words may be allocated for each that a collection had to look at.
const ROOM_FACTOR: usize = 3;

const LARGEST_THRESHOLD: usize = limits::HEAP_WORDS + limits::HEAP_WORDS / 2;

/// One collection: keep each root, then finish.
pub(crate) struct Collector<'h> {
    heap: &'h mut Heap,
    old: Vec<Value>,
    old_bigs: Vec<BigInt>,
    roots: usize,
}

impl<'h> Collector<'h> {
    pub(crate) fn new(heap: &'h mut Heap) -> Collector<'h> {
        // Pages cost nothing until they are touched, while growing would hold two copies at once.
        let capacity = 2 * NURSERY + LARGEST_THRESHOLD.min((1 + ROOM_FACTOR) * heap.words.len());
        let mut new = mem::take(&mut heap.spare);
        if new.capacity() < capacity {
            new = Vec::with_capacity(capacity);
        }
        new.clear();
        new.push(Value::UNIT);
        let (old, old_bigs) = (mem::replace(&mut heap.words, new), mem::take(&mut heap.bigs));
        heap.big_words = 0;
        Collector { heap, old, old_bigs, roots: 0 }
    }

    pub(crate) fn keep(&mut self, root: &mut Value) {
        self.roots += 1;
        *root = self.moved(*root);
    }

    pub(crate) fn finish(mut self) {
        let mut next = 1;
        while let Some(&word) = self.heap.words.get(next) {
            if word.is_pointer() {
                self.heap.words[next] = self.moved(word);
            }
            next += 1 + usize::from(word == Value::RAW);
        }
        let live = self.heap.size();
        let room = NURSERY.max(ROOM_FACTOR * (live + self.roots));
        self.heap.threshold = (live + room).min(LARGEST_THRESHOLD);
        if self.old.len() <= limits::HEAP_WORDS / 4 {
            self.heap.spare = self.old;
        }
    }

    /// Where a value is after the collection.
    #[inline(always)]
    fn moved(&mut self, mut value: Value) -> Value {
        // Selectors may form a cycle, which is then copied as it is.
        let mut selections_left = self.old.len();
        while value.is_pointer() {
            let first = self.old[value.address()];
            if first.is_moved() {
                return value.shape().at(first.address());
            } else if !value.is_thunk() {
                return self.copy_object(value, first);
            } else if !first.is_marker() {
                value = first;
            } else if first == Value::BLACK_HOLE {
                return self.copy(value, 1);
            } else if let Some(field) = self.selection(value, first).filter(|_| selections_left > 0)
            {
                selections_left -= 1;
                value = field;
            } else {
                return self.copy(value, value.words());
            }
        }
        value
    }

    /// The field that a thunk would select, if that is all it does and the record is there.
    #[inline(always)]
    fn selection(&self, thunk: Value, code: Value) -> Option<Value> {
        let field = code.words().checked_sub(1)?;
        let mut record = self.old[thunk.address() + 1];
        while record.is_thunk() {
            record = self.old[record.address()];
        }
        let field = record.is_constructor().then(|| self.old[record.address() + field])?;
        (!field.is_moved()).then_some(field)
    }

    #[inline(always)]
    fn copy_object(&mut self, value: Value, first: Value) -> Value {
        if value.is(Shape::ARRAY) {
            return self.copy(value, 1 + first.as_small() as usize);
        }
        if value.is(Shape::BIG) {
            let big = mem::take(&mut self.old_bigs[first.as_small() as usize]);
            self.old[value.address()] = Value::small(self.heap.bigs.len() as i64);
            self.heap.big_words += words_of(&big);
            self.heap.bigs.push(big);
        }
        self.copy(value, value.words())
    }

    #[inline(always)]
    fn copy(&mut self, value: Value, words: usize) -> Value {
        let object = &mut self.old[value.address()..][..words];
        let moved = match *object {
            [a, b] => self.heap.allocate(value.shape(), [a, b]),
            [a, b, c] => self.heap.allocate(value.shape(), [a, b, c]),
            _ => self.heap.allocate_slice(value.shape(), object),
        };
        object[0] = Value::moved_to(moved.address());
        moved
    }
}

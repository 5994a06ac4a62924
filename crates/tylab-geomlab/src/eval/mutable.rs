//! The values that can change: reference cells and hash tables.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use super::Fault;
use super::fuel::Fuel;
use super::value::{Datum, Kind, Pending, release};
use crate::memory;

/// A key is hashed by this many of its first parts.
const HASHED_PARTS: usize = 64;

pub(super) struct Cell(RefCell<Datum>);

impl Cell {
    pub(super) fn new(content: Datum) -> Cell {
        memory::take(memory::CELL);
        Cell(RefCell::new(content))
    }

    pub(super) fn get(&self) -> Datum {
        self.0.borrow().clone()
    }

    /// Gives what it held before.
    pub(super) fn replace(&self, content: Datum) -> Datum {
        self.0.replace(content)
    }
}

impl Drop for Cell {
    fn drop(&mut self) {
        memory::give_back(memory::CELL);
        release(Pending::from_elem(self.0.take(), 1));
    }
}

/// Keys with their values, by the hashes of the keys.
pub(super) struct Table(RefCell<FxHashMap<u64, Vec<[Datum; 2]>>>);

impl Table {
    pub(super) fn new() -> Table {
        memory::take(memory::CELL);
        Table(RefCell::default())
    }

    pub(super) fn lookup(&self, key: &Datum, fuel: &mut Fuel<'_>) -> Result<Option<Datum>, Fault> {
        let buckets = self.0.borrow();
        let bucket = buckets.get(&hash(key)).map_or(&[][..], Vec::as_slice);
        Ok(position(bucket, key, fuel)?.map(|at| bucket[at][1].clone()))
    }

    pub(super) fn update(
        &self,
        key: &Datum,
        value: Datum,
        fuel: &mut Fuel<'_>,
    ) -> Result<(), Fault> {
        let mut buckets = self.0.borrow_mut();
        let bucket = buckets.entry(hash(key)).or_default();
        if let Some(at) = position(bucket, key, fuel)? {
            bucket[at][1] = value;
        } else {
            memory::take(2 * memory::CELL);
            bucket.push([key.clone(), value]);
        }
        Ok(())
    }

    /// Takes out all keys and values.
    pub(super) fn empty_into(&self, pending: &mut Pending) {
        for entry in self.0.take().into_values().flatten() {
            memory::give_back(2 * memory::CELL);
            pending.extend(entry);
        }
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        memory::give_back(memory::CELL);
        let mut pending = Pending::new();
        self.empty_into(&mut pending);
        release(pending);
    }
}

fn position(
    bucket: &[[Datum; 2]],
    key: &Datum,
    fuel: &mut Fuel<'_>,
) -> Result<Option<usize>, Fault> {
    for (at, [known, _]) in bucket.iter().enumerate() {
        fuel.burn(1)?;
        if known.equals(key, || fuel.burn(1))? {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

/// Equal values have equal hashes.
fn hash(key: &Datum) -> u64 {
    let (mut hasher, mut pending) = (FxHasher::default(), vec![key]);
    for _ in 0..HASHED_PARTS {
        let Some(part) = pending.pop() else { break };
        match part {
            // Adding zero turns -0 into 0, which it equals.
            Datum::Number(number) => (number + 0.0).to_bits().hash(&mut hasher),
            Datum::Truth(truth) => truth.hash(&mut hasher),
            Datum::Text(text) => text[..].hash(&mut hasher),
            Datum::Atom(atom) => atom.hash(&mut hasher),
            Datum::Object(object) if !matches!(object.kind, Kind::Closure { .. }) => {
                pending.extend(object.fields.iter().take(HASHED_PARTS).rev());
            }
            _ => part.address().hash(&mut hasher),
        }
    }
    hasher.finish()
}

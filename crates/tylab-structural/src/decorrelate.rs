//! Decorrelation: what one parameter may be does not depend on what another is.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::solve::{Assume, Substitution};
use crate::store::{CellId, Store, Ty};

/// The conditions that are decorrelated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flags {
    Both,
    Forbidden,
}

impl Store {
    /// In each parameter's conditions, sets the facts that belong only to others to true.
    ///
    /// One sort of fact is spared. The clause `zip(_, [])` asks for `[]` in second place when the
    /// first is no list at all, and that must not become a demand on every call.
    pub(crate) fn decorrelate(&mut self, parameters: &[Ty], flags: Flags) {
        if parameters.len() < 2 || self.conditions.len() == 0 {
            return;
        }
        let owned: Vec<_> = parameters.iter().map(|&ty| self.reachable(ty)).collect();
        let mut owners: FxHashMap<CellId, Vec<usize>> = FxHashMap::default();
        for (parameter, cells) in owned.iter().enumerate() {
            cells.iter().for_each(|&cell| owners.entry(cell).or_default().push(parameter));
        }
        for (parameter, cells) in owned.into_iter().enumerate() {
            let mut foreign = Assume::new(|store: &Store, fact| {
                let is_foreign = |owners: &Vec<_>| owners.binary_search(&parameter).is_err();
                owners.get(&fact).is_some_and(is_foreign) && !store.cell(fact).stays_correlated
            });
            for cell in cells {
                let present = self.cell(cell).present;
                if !self.is_spent() {
                    foreign.apply_to_cell(self, cell);
                }
                if flags == Flags::Forbidden {
                    self.cell_mut(cell).present = present;
                }
            }
        }
    }

    fn reachable(&mut self, ty: Ty) -> Vec<CellId> {
        let (mut pending, mut seen, mut cells) = (vec![ty], FxHashSet::default(), Vec::new());
        while let Some(ty) = pending.pop().filter(|_| !self.is_spent()) {
            for cell in self.row(ty).cells().filter(|&cell| seen.insert(cell)) {
                pending.extend_from_slice(self.fields(cell));
                cells.push(cell);
            }
        }
        cells
    }
}

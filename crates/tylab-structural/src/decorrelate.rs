//! Decorrelation: what one parameter may be does not depend on what another is.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::solve::{Assume, Substitution};
use crate::store::{CellId, Store, Ty};

impl Store {
    /// In each parameter's conditions, sets the facts that belong only to others to true.
    pub(crate) fn decorrelate(&mut self, parameters: &[Ty]) {
        let owned: Vec<_> = parameters.iter().map(|&ty| self.reachable(ty)).collect();
        let mut owners: FxHashMap<CellId, Vec<usize>> = FxHashMap::default();
        for (parameter, cells) in owned.iter().enumerate() {
            cells.iter().for_each(|&cell| owners.entry(cell).or_default().push(parameter));
        }
        for (parameter, cells) in owned.into_iter().enumerate() {
            let mut foreign = Assume::new(|_: &Store, fact| {
                owners.get(&fact).is_some_and(|owners| owners.binary_search(&parameter).is_err())
            });
            for cell in cells {
                if !self.is_spent() {
                    foreign.apply_to_cell(self, cell);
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

//! Eliminating facts: a slot is reached when it is present, or when a caller supplies it.

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

use crate::condition::{Condition, Fact};
use crate::store::{CellId, Checkpoint, State, Store};

/// After this many rounds a fact that is still growing is set to true.
const ROUNDS: usize = 64;

/// Says what each fact stands for, and remembers the formulas that it has rewritten.
pub(crate) trait Substitution {
    /// The meaning of the fact of a slot or a tail.
    fn live(&mut self, store: &mut Store, cell: CellId) -> Condition;

    fn memo(&mut self) -> &mut Memo;

    fn apply(&mut self, store: &mut Store, condition: Condition) -> Condition {
        let Some(decision) = store.conditions.decision(condition) else { return condition };
        if let Some(&known) = self.memo().conditions.get(&condition) {
            return known;
        }
        store.spend(1);
        let result = recurse(|| {
            let test = self.fact(store, decision.fact);
            let without = self.apply(store, decision.without);
            let with = self.apply(store, decision.with);
            store.conditions.choose(test, without, with)
        });
        self.memo().conditions.insert(condition, result);
        result
    }

    /// Unification never renames a fact, so its cell may since have been linked or extended.
    fn fact(&mut self, store: &mut Store, fact: Fact) -> Condition {
        let cell = store.find(fact);
        let State::Extended { slots, atoms, rest } = store.cell(cell).state else {
            return self.live(store, cell);
        };
        if let Some(&known) = self.memo().tails.get(&cell) {
            return known;
        }
        let parts: Vec<_> = store.lists[slots.range()].iter().copied().chain(atoms).collect();
        let result = parts.into_iter().chain([rest]).fold(Condition::NEVER, |so_far, part| {
            let reached = recurse(|| self.fact(store, part));
            store.conditions.or(so_far, reached)
        });
        self.memo().tails.insert(cell, result);
        result
    }

    fn apply_to_cell(&mut self, store: &mut Store, id: CellId) {
        let cell = *store.cell(id);
        let present = cell.present.map_conditions(|when| self.apply(store, when));
        let forbidden = cell.forbidden.map_conditions(|when| self.apply(store, when));
        (store.cell_mut(id).present, store.cell_mut(id).forbidden) = (present, forbidden);
    }
}

#[derive(Default)]
pub(crate) struct Memo {
    conditions: FxHashMap<Condition, Condition>,
    tails: FxHashMap<CellId, Condition>,
}

/// Sets the facts that pass a test to true.
pub(crate) struct Assume<F>(F, Memo);

impl<F: Fn(&Store, CellId) -> bool> Assume<F> {
    pub(crate) fn new(is_assumed: F) -> Assume<F> {
        Assume(is_assumed, Memo::default())
    }
}

impl<F: Fn(&Store, CellId) -> bool> Substitution for Assume<F> {
    fn live(&mut self, store: &mut Store, cell: CellId) -> Condition {
        if self.0(store, cell) { Condition::ALWAYS } else { store.conditions.fact(cell) }
    }

    fn memo(&mut self) -> &mut Memo {
        &mut self.1
    }
}

/// The least fixed point for the generic facts, found by rounds of depth-first search.
#[derive(Default)]
struct FixedPoint {
    memo: Memo,
    facts: FxHashMap<CellId, Estimate>,
    round: usize,
    is_stale: bool,
}

#[derive(Clone, Copy, Default)]
struct Estimate {
    value: Condition,
    round: usize,
    is_open: bool,
    was_read_open: bool,
}

impl Substitution for FixedPoint {
    fn live(&mut self, store: &mut Store, cell: CellId) -> Condition {
        if store.cell(cell).level <= store.level {
            return store.conditions.fact(cell);
        }
        let estimate = self.facts.entry(cell).or_default();
        if estimate.value == Condition::NEVER && store.cell(cell).is_input {
            estimate.value = store.conditions.fact(cell);
        }
        let before = estimate.value;
        if estimate.round == self.round {
            estimate.was_read_open |= estimate.is_open;
            return before;
        }
        *estimate =
            Estimate { value: before, round: self.round, is_open: true, was_read_open: false };
        let present = store.present(cell);
        let present = self.apply(store, present);
        let mut value = store.conditions.or(before, present);
        if value != before && self.round > ROUNDS {
            value = Condition::ALWAYS;
        }
        let estimate = self.facts.entry(cell).or_default();
        self.is_stale |= estimate.was_read_open && value != before;
        (estimate.value, estimate.is_open) = (value, false);
        value
    }

    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }
}

impl Store {
    /// Rewrites all that has been said since `start` in terms of inputs and of non-generic facts.
    /// A non-generic cell is not copied with the inputs, so there they are set to true.
    pub(crate) fn settle(&mut self, start: Checkpoint) {
        let cells = self.conditional_cells(start);
        let flags = cells.iter().flat_map(|&id| [self.cell(id).present, self.cell(id).forbidden]);
        let residuals = self.residuals[start.residuals..].iter().map(|clash| clash.when);
        let wanted: Vec<_> =
            flags.flat_map(|flag| flag.causes()).map(|cause| cause.when).chain(residuals).collect();

        let mut solution = FixedPoint { is_stale: true, ..FixedPoint::default() };
        while solution.is_stale && !self.is_spent() {
            (solution.memo, solution.is_stale) = (Memo::default(), false);
            solution.round += 1;
            self.spend(wanted.len());
            for &condition in &wanted {
                solution.apply(self, condition);
            }
        }
        if self.is_spent() {
            return;
        }
        for index in start.residuals..self.residuals.len() {
            self.residuals[index].when = solution.apply(self, self.residuals[index].when);
        }
        let mut inputs = Assume::new(|store: &Store, cell| store.cell(cell).level > store.level);
        for cell in cells {
            solution.apply_to_cell(self, cell);
            if self.cell(cell).level <= self.level {
                inputs.apply_to_cell(self, cell);
                self.touched.push(cell);
            }
        }
    }

    /// The cells that may have come to mention facts made since `start`.
    fn conditional_cells(&mut self, start: Checkpoint) -> Vec<CellId> {
        let mut cells = self.touched.split_off(start.touched);
        cells.retain(|cell| (cell.0 as usize) < start.cells);
        cells.sort_unstable();
        cells.dedup();
        cells.extend((start.cells as u32..self.cells.len() as u32).map(CellId));
        self.spend(cells.len() / 4);
        cells.retain(|&id| {
            let cell = self.cell(id);
            cell.is_live() && !(cell.present.is_constant() && cell.forbidden.is_constant())
        });
        cells
    }
}

//! Telling the constructors of one row apart: the steps that patterns and declared types share.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::flag::Cause;
use crate::label::{Label, Test};
use crate::store::{CellId, Cells, Row, Store, Ty};

/// A row that has a slot for each listed constructor.
pub(crate) struct Switch {
    row: Row,
    pub(crate) arms: Vec<Arm>,
    /// The unlisted slots and the wildcards.
    pub(crate) others: Cells,
}

pub(crate) struct Arm {
    pub(crate) test: Test,
    /// One slot; or, for `atom`, the unlisted tags and their wildcard.
    pub(crate) cells: Cells,
    pub(crate) fields: Cells,
}

impl Store {
    /// Gives `ty` an arm for each of these distinct tests.
    pub(crate) fn switch(&mut self, ty: Ty, tests: &[Test]) -> Switch {
        let takes_atoms = tests.contains(&Test::IsAtom);
        if takes_atoms {
            self.expose_atoms(ty);
        }
        let labels: SmallVec<[Label; 4]> = tests.iter().filter_map(|test| test.label()).collect();
        let (row, listed) = self.expose(ty, &labels);
        let many: FxHashSet<_> = listed.iter().skip(4).collect();
        let is_listed =
            |cell: &CellId| listed.iter().take(4).any(|l| l == cell) || many.contains(cell);
        let is_atom = |&cell: &CellId| {
            takes_atoms && (row.atoms == Some(cell) || self.label(cell).is_some_and(Label::is_atom))
        };
        let (atoms, others): (Cells, Cells) =
            row.cells().filter(|c| !is_listed(c)).partition(is_atom);

        let mut listed = listed.iter().copied();
        let arm = |&test: &Test| match test.label().and_then(|_| listed.next()) {
            Some(slot) => Arm { test, cells: [slot][..].into(), fields: self.fields(slot).into() },
            None => Arm { test, cells: atoms.clone(), fields: Cells::new() },
        };
        let arms: Vec<Arm> = tests.iter().map(arm).collect();
        arms.iter().flat_map(|arm| &arm.cells).for_each(|&c| self.cell_mut(c).is_tested = true);
        Switch { row, arms, others }
    }

    /// With no default branch, nothing unlisted may come.
    pub(crate) fn close(&mut self, switch: &Switch, cause: Cause) {
        switch.others.iter().for_each(|&cell| self.forbid(cell, cause));
    }

    /// The type of the value in the default branch: it shares all that is unlisted, and has a fresh
    /// cell in the place of each arm's, which is given too.
    pub(crate) fn default_row(&mut self, switch: &Switch) -> (Ty, Cells) {
        let Row { mut atoms, tail, .. } = switch.row;
        let is_slot = |cell: &&CellId| **cell != tail && Some(**cell) != atoms;
        let mut slots: Cells = switch.others.iter().filter(is_slot).copied().collect();
        let mut stand_ins = Cells::new();
        for arm in &switch.arms {
            let fresh = match arm.test {
                Test::Is(label) => self.fresh_slot(label),
                Test::IsAtom => *atoms.insert(self.fresh()),
            };
            slots.extend(arm.test.label().map(|_| fresh));
            stand_ins.push(fresh);
        }
        (self.row_of(&slots, atoms, tail), stand_ins)
    }

    /// The type of the value in one arm: that arm's cells and a fresh tail.
    pub(crate) fn arm_row(&mut self, switch: &Switch, arm: usize) -> Ty {
        let (Arm { test, cells, .. }, tail) = (&switch.arms[arm], self.fresh());
        let (Test::IsAtom, Some((&atoms, tags))) = (test, cells.split_last()) else {
            return self.row_of(cells, None, tail);
        };
        // Rows that share the wildcard for atoms must have met the same tags.
        let listed = switch.arms.iter().filter_map(|arm| arm.test.label());
        let mut slots: Cells = listed.filter(|l| l.is_atom()).map(|l| self.fresh_slot(l)).collect();
        slots.extend_from_slice(tags);
        self.row_of(&slots, Some(atoms), tail)
    }
}

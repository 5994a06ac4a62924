//! Narrowing domains on trial, and undoing that.

use tylab_types::Table;

use super::{Id, Ordering, Outcome, Reason};
use crate::bits::Bits;
use crate::hierarchy::Side;

/// Something that a trial did. A trial neither makes nor substitutes variables.
pub(super) enum Change {
    Domain(Id, Bits),
    Edge(Id, Side),
    Bound(Id),
    Kept(usize),
}

impl Ordering<'_> {
    pub(super) fn log(&mut self, change: impl FnOnce() -> Change) {
        if let Some(trail) = &mut self.trail {
            trail.push(change());
        }
    }

    /// Runs `trial`, and undoes it if it fails. Gives what it changed.
    pub(super) fn attempt(
        &mut self,
        table: &mut Table,
        trial: impl FnOnce(&mut Self, &mut Table) -> Outcome,
    ) -> Option<Vec<Change>> {
        self.trail = Some(Vec::new());
        let outcome = trial(self, table).and_then(|()| self.keep_keys(table));
        let changes = self.trail.take().unwrap_or_default();
        if outcome.is_ok() {
            return Some(changes);
        }
        self.narrowed.clear();
        self.due.clear();
        self.undo(changes);
        None
    }

    pub(super) fn attempt_narrowing(
        &mut self,
        table: &mut Table,
        id: Id,
        to: &Bits,
    ) -> Option<Vec<Change>> {
        self.attempt(table, |this, table| this.narrow(table, id, to, Reason::default()))
    }

    pub(super) fn undo(&mut self, changes: Vec<Change>) {
        for change in changes.into_iter().rev() {
            match change {
                Change::Domain(id, domain) => self.nodes[id].domain = domain,
                Change::Edge(id, side) => _ = self.nodes[id].edges[side as usize].pop(),
                Change::Bound(id) => _ = self.nodes[id].bounds.pop(),
                Change::Kept(watch) => self.watches[watch].is_kept = false,
            }
        }
    }
}

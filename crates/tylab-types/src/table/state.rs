//! What a table remembers beside its types: the level, snapshots, and the work done.

use tylab_names::limits;

use super::{Birth, Level, Limit, Slot, Snapshot, Table};

/// Levels, snapshots and limits.
impl Table {
    /// The level at which variables are made.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Goes one level deeper, to infer something that will be generalised.
    pub fn enter(&mut self) {
        self.level += 1;
    }

    /// Goes deeper than any binder, so that new variables may stand for any rigid one.
    pub fn enter_innermost(&mut self) {
        self.level = Level::MAX / 2;
    }

    /// Comes back from [`enter`](Self::enter).
    pub fn leave(&mut self) {
        self.level = self.level.saturating_sub(1);
    }

    /// Starts recording changes to variables.
    pub fn snapshot(&mut self) -> Snapshot {
        Snapshot { cells: self.cells.get_mut().snapshot(), level: self.level }
    }

    /// Keeps the changes since `snapshot`.
    pub fn commit(&mut self, snapshot: Snapshot) {
        self.cells.get_mut().commit(snapshot.cells);
    }

    /// Undoes the changes since `snapshot`. Every handle stays valid: a variable made since is as
    /// it was made, so a [`zonk`](Self::zonk)ed type carries what was learnt across the rollback.
    pub fn rollback(&mut self, snapshot: Snapshot) {
        let cells = self.cells.get_mut();
        cells.rollback_to(snapshot.cells);
        let discarded = &self.births[cells.len()..];
        for &Birth { handle, level, .. } in discarded {
            cells.new_key(Slot::Open { handle, level, bound: None });
        }
        self.spend(discarded.len() as u64);
        self.level = snapshot.level;
    }

    /// Runs `trial` and undoes what it did to variables.
    pub fn probe<R>(&mut self, trial: impl FnOnce(&mut Table) -> R) -> R {
        let snapshot = self.snapshot();
        let result = trial(self);
        self.rollback(snapshot);
        result
    }

    /// The number of nodes made.
    #[expect(clippy::len_without_is_empty, reason = "a table always holds the arrow")]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The number of variables made.
    pub fn variables_made(&self) -> usize {
        self.births.len()
    }

    /// The steps of work done.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Counts work that an algorithm does on its own towards the limit on steps.
    #[inline]
    pub fn spend(&self, steps: u64) {
        self.steps.set(self.steps.get() + steps);
    }

    /// The limit that has been passed, after which no result of this table means anything.
    #[inline]
    pub fn exceeded(&self) -> Option<Limit> {
        if self.entries.len() > limits::TYPE_NODES {
            self.exceed(Limit::TypeSize);
        } else if self.steps.get() > limits::SOLVER_STEPS {
            self.exceed(Limit::Steps);
        }
        self.exceeded.get()
    }

    /// Declares `limit` passed.
    #[cold]
    pub fn exceed(&self, limit: Limit) {
        self.exceeded.set(self.exceeded.get().or(Some(limit)));
    }

    /// A number that no node has been marked with.
    pub(crate) fn start_walk(&self) -> u32 {
        self.walks.set(self.walks.get() + 1);
        self.walks.get()
    }
}

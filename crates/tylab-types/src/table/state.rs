//! What a table remembers beside its types: the level, snapshots, and the work done.

use tylab_names::limits;

use super::{Level, Limit, Node, Snapshot, Table, Ty};

/// Levels, snapshots and limits.
impl Table {
    /// The level at which variables are made.
    #[inline]
    pub fn level(&self) -> Level {
        self.level
    }

    /// Goes one level deeper, to infer something that will be generalised.
    #[inline]
    pub fn enter(&mut self) {
        self.level += 1;
    }

    /// Goes deeper than any binder, so that new variables may stand for any rigid one.
    pub fn enter_innermost(&mut self) {
        self.level = Level::MAX / 2;
    }

    /// Comes back from [`enter_innermost`](Self::enter_innermost) to `level`.
    #[doc(hidden)]
    pub fn return_to(&mut self, level: Level) {
        self.level = level;
    }

    /// Comes back from [`enter`](Self::enter).
    #[inline]
    pub fn leave(&mut self) {
        self.level = self.level.saturating_sub(1);
    }

    /// Starts recording changes to variables.
    #[inline]
    pub fn snapshot(&mut self) -> Snapshot {
        let outer_snapshots = self.open_snapshots;
        self.open_snapshots += 1;
        Snapshot { trail: self.trail_length(), outer_snapshots, level: self.level }
    }

    /// Keeps the changes since `snapshot`.
    #[inline]
    pub fn commit(&mut self, snapshot: Snapshot) {
        self.open_snapshots = snapshot.outer_snapshots;
        if self.open_snapshots == 0 {
            self.trail.get_mut().clear();
        }
    }

    /// Undoes the changes since `snapshot`. Every handle stays valid: a variable made since is as
    /// it was made, so a [`zonk`](Self::zonk)ed type carries what was learnt across the rollback.
    pub fn rollback(&mut self, snapshot: Snapshot) {
        self.undo_to(snapshot.trail);
        self.open_snapshots = snapshot.outer_snapshots;
        self.level = snapshot.level;
    }

    #[inline]
    pub(crate) fn trail_length(&mut self) -> usize {
        self.trail.get_mut().len()
    }

    pub(crate) fn undo_to(&mut self, length: usize) {
        let trail = self.trail.get_mut();
        let undone = trail.drain(length.min(trail.len())..);
        self.steps.set(self.steps.get() + undone.len() as u64);
        for (variable, node) in undone.rev() {
            self.entries[variable.place()].node.set(node);
        }
    }

    /// Changes what a variable holds, in a way that can be undone.
    #[inline]
    pub(crate) fn overwrite(&mut self, variable: Ty, node: Node) {
        let before = self.entry(variable).node.replace(node);
        self.trail.get_mut().push((variable, before));
    }

    /// Links every variable on the way from `ty` straight to `end`.
    #[cold]
    pub(super) fn compress_path(&self, mut ty: Ty, end: Ty) {
        let mut trail = self.trail.borrow_mut();
        while let link @ Node::Link(next, kind) = self.node(ty) {
            trail.push((ty, link));
            self.entry(ty).node.set(Node::Link(end, kind));
            self.spend(1);
            ty = next;
        }
    }

    /// Runs `trial` and undoes what it did to variables.
    pub fn probe<R>(&mut self, trial: impl FnOnce(&mut Table) -> R) -> R {
        let snapshot = self.snapshot();
        let result = trial(self);
        self.rollback(snapshot);
        result
    }

    /// Runs `change`, and undoes what it did to variables unless it says that it succeeded.
    pub fn atomically(&mut self, change: impl FnOnce(&mut Table) -> bool) -> bool {
        let snapshot = self.snapshot();
        let succeeded = change(self);
        if succeeded {
            self.commit(snapshot)
        } else {
            self.rollback(snapshot)
        }
        succeeded
    }

    /// The number of nodes made.
    #[expect(clippy::len_without_is_empty, reason = "a table always holds the arrow")]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The number of variables made.
    pub fn variables_made(&self) -> usize {
        self.variables_made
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

    /// Takes back the steps that were counted since there were `before`, and gives their number.
    #[doc(hidden)]
    pub fn refund_since(&self, before: u64) -> u64 {
        self.steps.replace(before).saturating_sub(before)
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

//! How long a search for a type may go on.

use std::cell::Cell;

use tylab_types::Table;

/// The steps that one search may spend, with all those nested in it, beside a few times what its
/// first run took.
const SEARCH_STEPS: u64 = 1_500_000;
const RUNS_AFFORDED: u64 = 4;

/// The steps that are left in any case for trying the types near a guess.
const EDITING_STEPS: u64 = 300_000;

/// The step at which searching ends. It is set by the first run of the outermost search.
#[derive(Default)]
pub(crate) struct Budget {
    last_step: Cell<Option<u64>>,
}

impl Budget {
    pub(super) fn open(&self, table: &Table, first_run: u64) {
        let last_step = table.steps() + SEARCH_STEPS + RUNS_AFFORDED * first_run;
        self.last_step.set(self.last_step.get().or(Some(last_step)));
    }

    /// Starts the part in which types are edited. Only the outermost search has one.
    pub(super) fn start_editing(&self, table: &Table) {
        self.last_step.set(Some(table.steps() + EDITING_STEPS));
    }

    pub(crate) fn is_spent(&self, table: &Table) -> bool {
        self.last_step.get().is_some_and(|last| table.steps() > last) || table.exceeded().is_some()
    }
}

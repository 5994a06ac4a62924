//! Trying things: what an engine does can be undone.

use tylab_diagnostics::Diagnostic;
use tylab_types::{Refinements, Snapshot};

use crate::{Infer, Rejected};

/// A state of inference to come back to. Checkpoints end in the reverse of their order, and outside
/// every [`Scope`](crate::Scope) entered since; a rollback may abandon such scopes.
#[must_use = "roll a checkpoint back or commit it"]
pub struct Checkpoint {
    snapshot: Snapshot,
    refinements: Refinements,
    wanted: usize,
    innermost_givens: Option<u32>,
    definitions: usize,
    problems: usize,
    pub(crate) steps: usize,
}

/// Trying things.
impl Infer<'_> {
    /// Starts something that may have to be undone.
    pub fn checkpoint(&mut self) -> Checkpoint {
        Checkpoint {
            steps: self.steps_taken(),
            snapshot: self.table.snapshot(),
            refinements: self.table.refinements(),
            wanted: self.wanted.len(),
            innermost_givens: self.innermost_givens,
            definitions: self.definitions.len(),
            problems: self.problems.len(),
        }
    }

    /// Keeps what was done since `checkpoint`.
    pub fn commit(&mut self, checkpoint: Checkpoint) {
        self.table.commit(checkpoint.snapshot);
    }

    /// Undoes the unifications, predicates, new definitions, steps and errors since `checkpoint`,
    /// and gives back those errors in words.
    pub fn rollback(&mut self, checkpoint: Checkpoint) -> Vec<Diagnostic> {
        let problems = self.problems.split_off(checkpoint.problems.min(self.problems.len()));
        let diagnostics = self.put_into_words(problems);
        self.table.rollback(checkpoint.snapshot);
        self.table.forget_refinements(checkpoint.refinements);
        self.wanted.truncate(checkpoint.wanted);
        self.innermost_givens = checkpoint.innermost_givens;
        for definition in self.definitions.drain(checkpoint.definitions..) {
            self.defined.remove(&definition.name);
        }
        if self.is_tracing() {
            self.forget_steps(checkpoint.steps);
        }
        diagnostics
    }

    /// Runs `attempt`. If it gives up, all that it did is undone but its errors.
    pub fn attempt<R>(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Result<R, Rejected>,
    ) -> Result<R, Rejected> {
        let checkpoint = self.checkpoint();
        let outcome = attempt(self);
        self.settle(checkpoint, outcome.is_ok());
        outcome
    }

    /// Commits what succeeded. Of what did not, undoes all but the errors and the steps to them.
    pub fn settle(&mut self, checkpoint: Checkpoint, succeeded: bool) {
        if succeeded {
            return self.commit(checkpoint);
        }
        let steps = self.steps_since(&checkpoint);
        let diagnostics = self.rollback(checkpoint);
        self.replay(&steps);
        for diagnostic in diagnostics {
            self.report(diagnostic);
        }
    }
}

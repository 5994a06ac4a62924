//! Asking Algorithm P, and checking what it says.

use tylab_diagnostics::Diagnostic;
use tylab_infer::Rejected;
use tylab_kernel::Group;

use super::matches::Postponed;
use super::{Checked, Checker, Plan};
use crate::infer::{self, Guess, Question, Subject};
use crate::search::{Budget, Search};
use crate::tactics::Tactics;

impl Checker<'_, '_> {
    /// Gives the members of `group` the first guessed types that they can be checked against.
    pub(super) fn guessed(&mut self, group: &Group) -> Checked {
        let mut search = Search::new(self.first_tactics(), self.options.is_extended);
        let mut refusal = None;
        if self.tactics.is_none() {
            self.budget = Budget::default();
        }
        loop {
            let question = Question {
                survey: self.survey,
                assumptions: &self.assumptions,
                subject: Subject::Group(group),
            };
            let Some(guess) = search.next(self.cx, question, &self.budget) else { break };
            match self.verify(group, &guess) {
                Ok(()) => {
                    guess.explain(self.cx, "passes the checker");
                    return Ok(());
                }
                Err(errors) if search.is_first(&guess) => {
                    guess.explain(self.cx, "fails the checker");
                    refusal = Some(self.blame_guess(group, &guess, errors));
                }
                Err(_) => {}
            }
        }
        for error in refusal.unwrap_or_else(|| search.failure(self.cx)) {
            self.cx.report(error);
        }
        Err(Rejected)
    }

    /// What worked for the enclosing binding is the likeliest to work for a local one.
    fn first_tactics(&self) -> Tactics {
        let iterates_always = self.plan == Plan::AskAboutRecursion;
        self.tactics.clone().unwrap_or(Tactics { iterates_always, ..Tactics::default() })
    }

    fn verify(&mut self, group: &Group, guess: &Guess) -> Result<(), Vec<Diagnostic>> {
        self.cx.count("guesses checked", 1);
        let is_global = group.bindings.iter().any(|it| self.unit[it.variable].global.is_some());
        let enclosing = self.tactics.replace(guess.tactics.clone());
        let outcome = self.attempt(|this| {
            guess.impose(&mut this.cx.table);
            this.against_schemes(group, &guess.schemes)?;
            if is_global { this.check_reachability() } else { Ok(()) }
        });
        self.tactics = enclosing;
        outcome
    }

    fn blame_guess(
        &self,
        group: &Group,
        guess: &Guess,
        mut errors: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        errors.retain(Diagnostic::is_error);
        errors.truncate(1);
        for error in &mut errors {
            let members = self.unit.unsigned(group).zip(&guess.schemes);
            let blamed = members.min_by_key(|(it, _)| Some(self.unit.owner(it)) != error.owner);
            if let Some((binding, &scheme)) = blamed {
                let name = self.unit[binding.variable].name;
                let ty = self.cx.printer().scheme(&self.cx.table, scheme);
                error.notes.push(format!(
                    "this is under the inferred type `{name} :: {ty}`; if `{name}` has another, a signature would help"
                ));
            }
        }
        errors
    }

    /// Decides what is open in the types of a match, if Algorithm P can. Its clauses are checked
    /// either way.
    pub(super) fn guess_case(&mut self, waiting: &Postponed) {
        let first = self.first_tactics();
        for tactics in [first.clone(), first.keeping_indices()] {
            let subject = Subject::Case(waiting.id, waiting.result);
            let question =
                Question { survey: self.survey, assumptions: &self.assumptions, subject };
            if infer::run(self.cx, question, tactics)
                .guess
                .is_some_and(|it| it.impose(&mut self.cx.table))
            {
                return;
            }
        }
    }
}

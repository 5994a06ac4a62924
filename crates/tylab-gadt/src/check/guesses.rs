//! Asking Algorithm P, and checking what it says.

use tylab_diagnostics::Diagnostic;
use tylab_infer::Rejected;
use tylab_kernel::{ExprId, Group};
use tylab_types::Ty;

use super::{Checked, Checker, Plan};
use crate::infer::{self, Guess, Question, Subject};
use crate::search::{Budget, Reach, Rivals, Search};
use crate::tactics::{CaseRule, Tactics};
use crate::{System, families};

impl Checker<'_, '_> {
    /// Gives the members of `group` the first guessed types that they can be checked against, or in
    /// the extended mode the best ones near those.
    pub(super) fn guessed(&mut self, group: &Group) -> Checked {
        let is_outermost = self.tactics.is_none();
        if is_outermost {
            self.budget = Budget::default();
        }
        if self.options.system == System::NonDependent && self.by_branch_inference(group) {
            return Ok(());
        }
        // The trial of a repair is one of hundreds, most of which fail, so it gets no long search.
        let is_extended = self.options.is_extended && !self.cx.wants_verdict_only();
        let improves = is_extended && is_outermost;
        let reach = match is_extended {
            true if improves => Reach::Edits,
            true => Reach::Decisions,
            false => Reach::P,
        };
        let mut search = Search::new(self.cx, self.first_tactics(), reach);
        let mut refusal = None;
        loop {
            let question = Question {
                survey: self.survey,
                assumptions: &self.assumptions,
                subject: Subject::Group(group),
            };
            let Some(mut guess) = search.next(self.cx, question, &self.budget) else { break };
            if improves && self.would_pass(group, &guess) {
                guess = self.improved(group, guess);
            } else if improves && !search.is_first(&guess) {
                continue;
            }
            guess.replay(self.cx);
            let verdict = self.verify(group, &guess, true);
            self.keep_failed_steps();
            match verdict {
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
        if self.survey.needs_p(group)
            && let Some(error) = families::unsupported(self.cx, self.unit, group)
        {
            return Err(self.cx.report(error));
        }
        for error in refusal.unwrap_or_else(|| search.failure(self.cx)) {
            self.cx.report(error);
        }
        Err(Rejected)
    }

    /// Tries the Non-Dependent system's own inference, and says whether its types pass.
    fn by_branch_inference(&mut self, group: &Group) -> bool {
        let subject = Subject::Group(group);
        let question = Question { survey: self.survey, assumptions: &self.assumptions, subject };
        let tactics = Tactics { rule: CaseRule::NonDependent, ..self.first_tactics() };
        let run = infer::run(self.cx, question, tactics);
        let Some(guess) = run.guess.filter(|_| run.failure.is_none()) else { return false };
        guess.replay(self.cx);
        let has_passed = self.verify(group, &guess, true).is_ok();
        self.keep_failed_steps();
        guess.explain(self.cx, if has_passed { "passes the checker" } else { "fails the checker" });
        has_passed
    }

    /// Moves from a guess that passes to a better one that does, for as long as there is one.
    fn improved(&mut self, group: &Group, mut best: Guess) -> Guess {
        let mut rivals = Rivals::new(self.cx, self.unit, group, &self.budget);
        let mut untried = rivals.of(self.cx, &best, &self.budget).into_iter();
        while let Some(rival) = untried.next().filter(|_| !self.budget.is_spent(&self.cx.table)) {
            if self.would_pass(group, &rival) {
                untried = rivals.of(self.cx, &rival, &self.budget).into_iter();
                best = rival;
            } else {
                rivals.refuse(&self.cx.table, &rival);
            }
        }
        // Local bindings are searched for again in the last check, as they were in the one that passed.
        self.budget = Budget::default();
        best
    }

    /// What worked for the enclosing binding is the likeliest to work for a local one.
    fn first_tactics(&self) -> Tactics {
        let iterates_always = self.plan == Plan::Recursion;
        let usual = Tactics { iterates_always, ..Tactics::default() };
        Tactics { rule: CaseRule::P, ..self.tactics.clone().unwrap_or(usual) }
    }

    fn would_pass(&mut self, group: &Group, guess: &Guess) -> bool {
        self.verify(group, guess, false).is_ok()
    }

    /// Checks `group` against `guess`. Unless it passes and `is_kept`, that leaves no trace.
    fn verify(
        &mut self,
        group: &Group,
        guess: &Guess,
        is_kept: bool,
    ) -> Result<(), Vec<Diagnostic>> {
        self.cx.count("guesses checked", 1);
        let is_global = group.bindings.iter().any(|it| self.unit[it.variable].global.is_some());
        let (enclosing, errors) =
            (self.tactics.replace(guess.tactics.clone()), self.cx.error_count());
        let (span, mut has_passed) = (self.unit.origin(group.bindings[0].variable).span, false);
        let outcome = self.attempt(|this| {
            this.cx.step("Check", span, |words| {
                format!(
                    "the guess {}, as if it were a signature",
                    words.list(guess.schemes.iter().copied())
                )
            });
            guess.impose(&mut this.cx.table);
            this.against_schemes(group, &guess.schemes)?;
            if is_global {
                this.check_reachability()?;
            }
            has_passed = this.cx.error_count() == errors;
            if is_kept { Ok(()) } else { Err(Rejected) }
        });
        self.tactics = enclosing;
        if has_passed { Ok(()) } else { outcome }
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
    pub(super) fn guess_case(&mut self, case: ExprId, result: Ty) {
        let first = self.first_tactics();
        for tactics in [first.clone(), first.keeping_indices()] {
            let subject = Subject::Case(case, result);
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

//! Solving the implications of a binding, from the outside in (OutsideIn(X), section 5.5).
//!
//! Each pass goes through the tree: it simplifies the wanted predicates under their givens, checks
//! the branches whose scrutinees' types are known, and tries the deferred equations again. When a
//! pass gets nowhere, the next takes a bolder [`Step`]. At last each scope is left for good.

use rustc_hash::FxHashSet;
use tylab_infer::{Scope, Wanted};
use tylab_kernel::ExprId;
use tylab_types::limits::recurse;
use tylab_types::{Level, Ty};

use super::implication::{Equation, Implication, Pending};
use super::matches::Branch;
use super::{Checked, Checker, Plan};

/// The steps that Algorithm P may spend on the stuck matches of one binding.
const ASKING_STEPS: u64 = 500_000;

/// What a pass does about what is stuck.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    /// Nothing.
    Wait,
    /// It asks Algorithm P for the open types around a match.
    Ask,
    /// It lets a branch decide untouchable variables.
    Touch,
    /// It checks a branch without the equations on what is still open in its scrutinee's type.
    Force,
}

#[derive(Default)]
struct Solving {
    has_moved: bool,
    /// The matches that Algorithm P has been asked about.
    asked: FxHashSet<ExprId>,
    /// The steps that this has taken.
    asking_steps: u64,
}

impl Checker<'_, '_> {
    /// Runs `inner` in a new scope, and solves all that it leaves. The scope is then to be left or
    /// generalised, after the predicates that are given back have been wanted again. They come from
    /// branches with given equations, and speak of types from outside.
    pub(super) fn solved<T>(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(Scope, T, Vec<Wanted>)> {
        let (outside, scope) = (self.step_in(), self.cx.enter());
        let (result, mut trapped) = (inner(self)?, Vec::new());
        if !self.residue.is_empty() {
            self.solve(scope)?;
            self.close(self.cx.table.level(), self.boundary.map(|it| it.level), &mut trapped)?;
        }
        let floating = self.step_out(outside);
        self.residue.append(floating);
        Ok((scope, result, trapped))
    }

    /// The same for a scope that is not generalised.
    pub(super) fn solve_all(&mut self, inner: impl FnOnce(&mut Self) -> Checked) -> Checked {
        let (scope, (), trapped) = self.solved(inner)?;
        for wanted in trapped {
            self.cx.want_again(wanted);
        }
        self.cx.leave(scope);
        Ok(())
    }

    fn solve(&mut self, scope: Scope) -> Checked {
        let steps: &[Step] = match self.plan {
            Plan::OutsideIn => &[Step::Wait, Step::Force],
            _ if self.asks_about_matches() => &[Step::Wait, Step::Ask, Step::Touch, Step::Force],
            _ => &[Step::Wait, Step::Touch, Step::Force],
        };
        let (mut solving, mut next) = (Solving::default(), 0);
        while let Some(&step) = steps.get(next).filter(|_| self.cx.table.exceeded().is_none()) {
            self.pass(scope, step, &mut solving)?;
            if std::mem::take(&mut solving.has_moved) {
                next = 0;
            } else if self.residue.is_stuck() {
                self.consider(Plan::Guess);
                if self.plan == Plan::Guess {
                    self.consider(Plan::MonomorphicLocals);
                }
                next += 1;
            } else {
                break;
            }
        }
        Ok(())
    }

    /// One pass through the current scope and those in it.
    fn pass(&mut self, scope: Scope, step: Step, solving: &mut Solving) -> Checked {
        self.simplify(scope, solving);
        for pending in self.residue.take() {
            self.cx.table.spend(1);
            match pending {
                Pending::Branch(branch) => self.pass_branch(branch, step, solving)?,
                Pending::Equation(equation) => {
                    solving.has_moved |= self.retry(equation, step == Step::Touch)?
                }
                Pending::Implication(it) => self.pass_implication(*it, step, solving)?,
            }
        }
        Ok(())
    }

    fn simplify(&mut self, scope: Scope, solving: &mut Solving) {
        let before = self.cx.wanted_in(scope).len();
        if before > 0 {
            self.cx.simplify(scope);
            solving.has_moved |= self.cx.wanted_in(scope).len() < before;
        }
    }

    fn pass_branch(&mut self, branch: Branch, step: Step, solving: &mut Solving) -> Checked {
        if step == Step::Ask && !branch.is_argument() {
            self.ask(branch.case, branch.goal.ty, solving);
        }
        if step != Step::Force && !self.is_ready(&branch) {
            self.residue.push(Pending::Branch(branch));
            return Ok(());
        }
        solving.has_moved = true;
        let earlier = self.residue.len();
        self.resume_branch(branch)?;
        // The branches inside it need not wait for another pass.
        match (self.residue.len() > earlier).then(|| self.residue.pop()).flatten() {
            Some(Pending::Implication(it)) => self.pass_implication(*it, Step::Wait, solving),
            other => {
                if let Some(it) = other {
                    self.residue.push(it);
                }
                Ok(())
            }
        }
    }

    fn pass_implication(&mut self, it: Implication, step: Step, solving: &mut Solving) -> Checked {
        let (refiner, mut step) = (it.refiner, step);
        if let Some(refiner) = refiner.filter(|_| step == Step::Ask && it.is_stuck)
            && !self.cx.table.open_variables(&[refiner.scrutinee, refiner.result]).is_empty()
            && self.ask(refiner.case, refiner.result, solving)
        {
            step = Step::Wait;
        }
        let (scope, outside) = self.resume(it);
        recurse(|| self.pass(scope, step, solving))?;
        self.suspend(scope, outside, refiner);
        Ok(())
    }

    /// Asks about a match unless that has been done or has cost too much, and says whether it did.
    fn ask(&mut self, case: ExprId, result: Ty, solving: &mut Solving) -> bool {
        let is_new = solving.asked.insert(case) && solving.asking_steps < ASKING_STEPS;
        if is_new {
            let before = self.cx.table.steps();
            self.guess_case(case, result);
            solving.asking_steps += self.cx.table.steps() - before;
            solving.has_moved = true;
        }
        is_new
    }

    /// Leaves the scopes inside the current one for good. The binding that is being solved has this
    /// `level`, and lies in a boundary of the level `enclosing`.
    fn close(
        &mut self,
        level: Level,
        enclosing: Option<Level>,
        trapped: &mut Vec<Wanted>,
    ) -> Checked {
        for pending in self.residue.take() {
            match pending {
                // One is left only past a limit.
                Pending::Branch(_) => {}
                Pending::Equation(it) if self.boundary.map(|it| it.level) == enclosing => {
                    self.float_equation(it, level - 1)
                }
                Pending::Equation(it) => return Err(self.untouchable(it)),
                Pending::Implication(it) => {
                    let (is_boundary, earlier) = (it.boundary.is_some(), self.cx.wanted().len());
                    let (scope, outside) = self.resume(*it);
                    recurse(|| self.close(level, enclosing, trapped))?;
                    self.leave(scope);
                    let floating = self.step_out(outside);
                    self.residue.append(floating);
                    if is_boundary {
                        self.trap(earlier, level, trapped);
                    }
                }
            }
        }
        Ok(())
    }

    /// An equation that is stuck on a branch around a local binding waits for that branch's end, so
    /// the binding is not generalised over its variables.
    fn float_equation(&mut self, it: Equation, level: Level) {
        self.cx.table.lower(it.found, level);
        self.cx.table.lower(it.expected, level);
        self.residue.push(Pending::Equation(it));
    }

    /// A predicate that has to wait for its variables must not lose what the branch knows.
    fn leave(&mut self, scope: Scope) {
        let unsolved = self.cx.wanted().len() - self.cx.wanted_in(scope).len();
        for mut wanted in self.cx.take_wanted(unsolved) {
            wanted.predicate = self.cx.table.zonk(wanted.predicate);
            self.cx.want_again(wanted);
        }
        self.cx.leave(scope);
    }

    /// Sets aside the predicates after the first `kept` whose variables are not deeper than `level`.
    fn trap(&mut self, kept: usize, level: Level, trapped: &mut Vec<Wanted>) {
        for wanted in self.cx.take_wanted(kept) {
            let variables = self.cx.table.open_variables(&[wanted.predicate]);
            if variables.iter().all(|&it| self.cx.table.level_of(it) <= level) {
                trapped.push(wanted);
            } else {
                self.cx.want_again(wanted);
            }
        }
    }
}

//! The checker: the plain, Pointwise and Non-Dependent systems, with classes and higher ranks.
//!
//! It alone accepts a binding and records its typing. The [rules](rules) push known types inwards
//! and leave [implications](implication) behind, which are [solved](solve) at the end of the binding.
//! Where a type is not written, its [plan](plans) may ask [Algorithm P](crate::infer), and the answer
//! is checked like a signature.

mod application;
mod bindings;
mod branch;
mod equate;
mod figures;
mod guesses;
mod implication;
mod matches;
mod messages;
mod plans;
mod reachability;
mod rules;
mod solve;
mod subsumption;

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::trace::Steps;
use tylab_infer::{Infer, Rejected};
use tylab_kernel::{Assumptions, Binding, Unit, VariableId};
use tylab_types::{Name, Ty};

use self::implication::{Boundary, Residue};
use self::plans::Plan;
pub(crate) use self::plans::{by_plans, outside_in};
use self::reachability::Reachability;
use crate::Gadt;
use crate::search::Budget;
use crate::survey::Survey;
use crate::tactics::Tactics;

type Checked<T = ()> = Result<T, Rejected>;

/// The type that an expression must have.
#[derive(Clone, Copy)]
struct Goal {
    ty: Ty,
    /// It is a new variable that only receives the answer, which may be of higher rank.
    is_hole: bool,
}

impl From<Ty> for Goal {
    fn from(ty: Ty) -> Goal {
        Goal { ty, is_hole: false }
    }
}

struct Checker<'a, 'e> {
    cx: &'a mut Infer<'e>,
    unit: &'a Unit,
    survey: &'a Survey<'a>,
    options: Gadt,
    plan: Plan,
    /// The other plans that would have gone another way.
    alternatives: Vec<Plan>,
    assumptions: Assumptions<'a>,
    /// The top-level binding that is being checked.
    owner: Option<Binding>,
    /// What is left to do in the current scope.
    residue: Residue,
    /// The innermost scope that has a given equation.
    boundary: Option<Boundary>,
    reachability: Reachability,
    /// The rigid variables that the enclosing patterns refine, and where.
    refined: Vec<(Ty, Span)>,
    /// The open variables that count as rigid, since the enclosing patterns give equations on them.
    fixed: Vec<Ty>,
    /// The pattern that each hidden type comes from.
    hidden: FxHashMap<Ty, (Name, Span)>,
    /// How Algorithm P found the type of the binding that is being checked, if it did.
    tactics: Option<Tactics>,
    budget: Budget,
    /// A row for each branch on a GADT, if they are to be explained.
    drawn: Option<Vec<Vec<String>>>,
    /// The steps of the last attempt, if that failed.
    failed_steps: Steps,
    /// The number of expressions met, which tells how far a failed plan got.
    progress: usize,
}

impl<'a, 'e> Checker<'a, 'e> {
    fn new(cx: &'a mut Infer<'e>, survey: &'a Survey<'a>, options: Gadt, plan: Plan) -> Self {
        Checker {
            budget: Budget::default(),
            cx,
            unit: survey.unit,
            survey,
            options,
            plan,
            alternatives: Vec::new(),
            assumptions: Assumptions::new(survey.unit),
            owner: None,
            residue: Residue::default(),
            boundary: None,
            reachability: Reachability::default(),
            refined: Vec::new(),
            fixed: Vec::new(),
            hidden: FxHashMap::default(),
            tactics: None,
            drawn: None,
            failed_steps: Steps::default(),
            progress: 0,
        }
    }

    /// Checks the whole unit, as an [attempt](Self::attempt) whose steps are kept.
    fn top_level(&mut self) -> Result<(), Vec<Diagnostic>> {
        let outcome = self.attempt(|this| {
            let start = this.cx.steps_taken();
            let outcome = this.groups(this.unit.groups()).and_then(|()| this.check_reachability());
            this.draw_branches();
            this.cx.draw_derivation("The derivation by the checker", start);
            outcome
        });
        self.keep_failed_steps();
        outcome
    }

    /// Puts the steps of the attempt that has just failed into the explanation.
    fn keep_failed_steps(&mut self) {
        self.cx.replay(&std::mem::take(&mut self.failed_steps));
    }

    /// Runs `attempt`. If it meets an error, all that it did is undone.
    fn attempt(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Checked,
    ) -> Result<(), Vec<Diagnostic>> {
        let (checkpoint, errors) = (self.cx.checkpoint(), self.cx.error_count());
        let (outside, branches) = (self.step_in(), self.reachability.len());
        let has_passed = attempt(self).is_ok() && self.cx.error_count() == errors;
        if has_passed {
            self.failed_steps = Steps::default();
            self.cx.commit(checkpoint);
            let residue = self.step_out(outside);
            self.residue.append(residue);
            return Ok(());
        }
        self.failed_steps = self.cx.steps_since(&checkpoint);
        // The errors are put into words while the refinements that they speak of still hold.
        let errors = self.cx.rollback(checkpoint);
        self.step_out(outside);
        self.reachability.truncate(branches);
        Err(errors)
    }

    /// Γ, x : σ
    fn assume(&mut self, variable: VariableId, ty: Ty) {
        self.assumptions.assume(self.cx, variable, ty);
    }

    /// Makes `binding` the owner of the errors that follow, if it is a top-level one.
    fn enter_binding(&mut self, binding: &Binding) {
        if self.unit[binding.variable].global.is_some() {
            self.owner = Some(*binding);
            self.unit.enter_binding(self.cx, binding);
        }
    }

    fn hole(&mut self) -> Goal {
        Goal { ty: self.cx.table.fresh(), is_hole: true }
    }
}

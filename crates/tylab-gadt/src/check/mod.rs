//! The checker: the plain, Pointwise and Non-Dependent systems, with classes and higher ranks.
//!
//! It alone accepts a binding and records its typing. Where a type that it needs is not written,
//! it asks [Algorithm P](crate::infer), and checks the answer like a signature.

mod application;
mod bindings;
mod branch;
mod guesses;
mod matches;
mod messages;
mod reachability;
mod rules;

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::{Infer, Rejected};
use tylab_kernel::{Assumptions, Unit, VariableId};
use tylab_types::{Mismatch, Name, Ty};

use self::matches::Postponed;
use self::reachability::Reachability;
use crate::Gadt;
use crate::search::Budget;
use crate::survey::Survey;
use crate::tactics::Tactics;

type Checked<T = ()> = Result<T, Rejected>;

/// How to fill in the types that are not written. The plans are tried in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Plan {
    /// Ask nothing, and give up at a match on a GADT whose result is not known from outside. Where
    /// this finds a type, it is the one that GHC finds.
    OutsideIn,
    /// Ask Algorithm P about each binding that matches on a GADT.
    Usual,
    /// Let its uses decide the type of a local one, as GHC does.
    MonomorphicLocals,
    /// Also ask about each case whose types stay unknown.
    AskAboutCases,
    /// Also ask about every recursive binding, which allows polymorphic recursion.
    AskAboutRecursion,
    /// Ask nothing: let the first branch that says anything decide.
    AskNothing,
}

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
    postponed: Vec<Postponed>,
    reachability: Reachability,
    /// The rigid variables that the enclosing patterns refine, and where.
    refined: Vec<(Ty, Span)>,
    /// The pattern that each hidden type comes from.
    hidden: FxHashMap<Ty, (Name, Span)>,
    /// How Algorithm P found the type of the binding that is being checked, if it did.
    tactics: Option<Tactics>,
    budget: Budget,
    /// The number of expressions met, which tells how far a failed plan got.
    progress: usize,
}

/// Checks a unit by one plan after another. If all fail, the one that got furthest says why.
pub(crate) fn unit(cx: &mut Infer<'_>, survey: &Survey<'_>, options: Gadt) {
    let mut plans = vec![Plan::Usual];
    if cx.is_taking_turns() && survey.unit.groups().iter().any(|group| survey.needs_p(group)) {
        plans.insert(0, Plan::OutsideIn);
    }
    let mut next = 0;
    let mut best: Option<(usize, Vec<Diagnostic>)> = None;
    while let Some(&plan) = plans.get(next) {
        let mut checker = Checker::new(cx, survey, options, plan);
        let Err(errors) = checker.attempt(Checker::top_level) else { return };
        let may_speak = (Plan::Usual..=Plan::AskAboutCases).contains(&plan);
        if may_speak && best.as_ref().is_none_or(|&(progress, _)| checker.progress > progress) {
            best = Some((checker.progress, errors));
        }
        plans.extend(
            checker.alternatives.iter().filter(|it| !plans.contains(it)).collect::<Vec<_>>(),
        );
        next += 1;
        plans[next..].sort();
    }
    for error in best.into_iter().flat_map(|(_, errors)| errors) {
        cx.report(error);
    }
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
            postponed: Vec::new(),
            reachability: Reachability::default(),
            refined: Vec::new(),
            hidden: FxHashMap::default(),
            tactics: None,
            progress: 0,
        }
    }

    fn top_level(&mut self) -> Checked {
        self.groups(self.unit.groups())?;
        self.check_reachability()
    }

    /// Runs `attempt`. If it meets an error, all that it did is undone.
    fn attempt(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> Checked,
    ) -> Result<(), Vec<Diagnostic>> {
        let (checkpoint, errors) = (self.cx.checkpoint(), self.cx.error_count());
        let marks = (self.postponed.len(), self.refined.len(), self.reachability.len());
        if attempt(self).is_ok() && self.cx.error_count() == errors {
            self.cx.commit(checkpoint);
            return Ok(());
        }
        self.postponed.truncate(marks.0);
        self.refined.truncate(marks.1);
        self.reachability.truncate(marks.2);
        Err(self.cx.rollback(checkpoint))
    }

    /// Notes that `plan` is worth trying if this one fails.
    fn consider(&mut self, plan: Plan) {
        if !self.alternatives.contains(&plan) {
            self.alternatives.push(plan);
        }
    }

    /// Γ, x : σ
    fn assume(&mut self, variable: VariableId, ty: Ty) {
        self.assumptions.assume(self.cx, variable, ty);
    }

    fn hole(&mut self) -> Goal {
        Goal { ty: self.cx.table.fresh(), is_hole: true }
    }

    fn expect(&mut self, span: Span, subject: &str, found: Ty, goal: impl Into<Goal>) -> Checked {
        let goal = goal.into();
        self.meet(found, goal).map_err(|why| self.mismatch(span, subject, found, goal.ty, why))
    }

    fn meet(&mut self, found: Ty, goal: Goal) -> Result<(), Mismatch> {
        self.cx.table.set_impredicative(goal.is_hole);
        let outcome = self.cx.table.unify(goal.ty, found);
        self.cx.table.set_impredicative(false);
        outcome.map_err(|why| match why {
            Mismatch::Clash(a, b) => Mismatch::Clash(b, a),
            other => other,
        })
    }
}

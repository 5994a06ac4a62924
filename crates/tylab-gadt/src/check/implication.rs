//! Implications: what is left to do in a scope, kept with all that is given there.
//!
//! Vytiniotis, Peyton Jones, Schrijvers and Sulzmann ("OutsideIn(X)") write one as `∃ᾱ. (Q ⊃ C)`.
//! The touchable variables `ᾱ` are those of its level or deeper. The givens `Q` and the wanted
//! predicates are the shared solver's. The rest of `C` is the [`Residue`].

use tylab_diagnostics::Span;
use tylab_infer::{GivenScope, Scope, Wanted};
use tylab_kernel::{Binding, ExprId};
use tylab_types::limits::recurse;
use tylab_types::{Env, Level, Predicate, Refinements, Table, Ty, Type, Types};

use super::branch::reveal;
use super::matches::Branch;
use super::{Checked, Checker};
use crate::System;

/// What is left to do in one scope, in the order of the source.
#[derive(Default)]
pub(super) struct Residue(Vec<Pending>);

pub(super) enum Pending {
    /// A clause that has come to a constructor of a GADT, or code whose givens are undecided. It
    /// waits for all that lies outside it.
    Branch(Branch),
    /// Two types that differ only where one has an untouchable variable.
    Equation(Equation),
    Implication(Box<Implication>),
}

#[derive(Clone, Copy)]
pub(super) struct Equation {
    pub(super) span: Span,
    pub(super) subject: &'static str,
    pub(super) found: Ty,
    pub(super) expected: Ty,
    pub(super) owner: Option<Binding>,
}

/// A scope with a given equation. The variables from outside it are untouchable in it: if it
/// decided one, it could not say whether it meant one side of the equation or the other.
#[derive(Clone, Copy)]
pub(super) struct Boundary {
    pub(super) level: Level,
    pub(super) span: Span,
}

/// A constructor of a GADT in a match, and the types that its branch lies between.
#[derive(Clone, Copy)]
pub(super) struct Refiner {
    pub(super) case: ExprId,
    pub(super) scrutinee: Ty,
    pub(super) pattern: Ty,
    pub(super) result: Ty,
}

pub(super) struct Implication {
    givens: GivenScope,
    pub(super) refiner: Option<Refiner>,
    refined: Vec<(Ty, Span)>,
    fixed: Vec<Ty>,
    /// Its own, if it has a given equation.
    pub(super) boundary: Option<Boundary>,
    path: Option<usize>,
    wanted: Vec<Wanted>,
    residue: Residue,
    /// Whether a branch or an equation is still waiting in it, at any depth.
    pub(super) is_stuck: bool,
}

/// The checker's state outside the scope that it has stepped into.
#[must_use = "step out again"]
pub(super) struct Outside {
    residue: Residue,
    refinements: Refinements,
    refined: usize,
    fixed: usize,
    boundary: Option<Boundary>,
    path: Option<usize>,
}

impl Residue {
    pub(super) fn push(&mut self, pending: Pending) {
        self.0.push(pending);
    }

    pub(super) fn append(&mut self, mut other: Residue) {
        self.0.append(&mut other.0);
    }

    pub(super) fn take(&mut self) -> Vec<Pending> {
        std::mem::take(&mut self.0)
    }

    pub(super) fn pop(&mut self) -> Option<Pending> {
        self.0.pop()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn is_stuck(&self) -> bool {
        self.0.iter().any(|it| !matches!(it, Pending::Implication(it) if !it.is_stuck))
    }
}

/// Implications nest as deeply as the source does.
impl Drop for Residue {
    fn drop(&mut self) {
        if !self.is_empty() {
            recurse(|| self.0.clear());
        }
    }
}

/// The open variables that keep a given `context` from showing which equations it brings.
pub(super) fn undecided_givens(env: &Env, table: &mut Table, context: &[Ty]) -> Types {
    if table.open_variables(context).is_empty() {
        return Types::new();
    }
    let mut givens = env.with_superclasses(table, context);
    givens.retain(|&it| match table.classify(it) {
        Predicate::Equality(..) => true,
        Predicate::Opaque => !matches!(table.head(it), Type::Rigid(_)),
        _ => false,
    });
    table.open_variables(&givens)
}

impl Checker<'_, '_> {
    /// Starts a residue of its own, for a scope that is about to be entered.
    pub(super) fn step_in(&mut self) -> Outside {
        Outside {
            residue: std::mem::take(&mut self.residue),
            refinements: self.cx.table.refinements(),
            refined: self.refined.len(),
            fixed: self.fixed.len(),
            boundary: self.boundary,
            path: self.reachability.innermost(),
        }
    }

    /// Forgets what the scope has revealed, and gives its residue.
    pub(super) fn step_out(&mut self, outside: Outside) -> Residue {
        self.cx.table.forget_refinements(outside.refinements);
        self.refined.truncate(outside.refined);
        self.fixed.drain(outside.fixed..).for_each(|variable| self.cx.table.unfix(variable));
        self.boundary = outside.boundary;
        self.reachability.return_to(outside.path);
        std::mem::replace(&mut self.residue, outside.residue)
    }

    /// Treats the open variables of `types` as rigid for the rest of the scope.
    pub(super) fn fix(&mut self, types: &[Ty]) {
        for variable in self.cx.table.open_variables(types) {
            self.cx.table.fix(variable);
            self.fixed.push(variable);
        }
    }

    /// Makes the variables from `outside` untouchable, if an equation has been given since.
    pub(super) fn guard_outside(&mut self, outside: &Outside, span: Span) {
        if self.cx.table.refinements() != outside.refinements {
            self.draw_boundary(span);
        }
    }

    pub(super) fn draw_boundary(&mut self, span: Span) {
        self.boundary = Some(Boundary { level: self.cx.table.level(), span });
    }

    /// Leaves `scope` without solving. What is left to do in it becomes an implication.
    pub(super) fn suspend(&mut self, scope: Scope, outside: Outside, refiner: Option<Refiner>) {
        let (givens, level) = (self.cx.givens(), self.cx.table.level());
        let wanted = self.cx.leave_with_wanted(scope);
        if wanted.is_empty() && self.residue.is_empty() {
            self.step_out(outside);
            return;
        }
        let implication = Implication {
            givens,
            refiner,
            refined: self.refined[outside.refined..].to_vec(),
            fixed: self.fixed[outside.fixed..].to_vec(),
            boundary: self.boundary.filter(|it| it.level == level),
            path: self.reachability.innermost(),
            wanted,
            is_stuck: self.residue.is_stuck(),
            residue: self.step_out(outside),
        };
        self.residue.push(Pending::Implication(Box::new(implication)));
    }

    /// Goes back into the scope of an implication. What has been learnt of the scrutinee's type in
    /// the meantime counts.
    pub(super) fn resume(&mut self, it: Implication) -> (Scope, Outside) {
        let (outside, scope) = (self.step_in(), self.cx.enter());
        if !it.fixed.is_empty() {
            self.fix(&it.fixed);
        }
        if let Some(refiner) = it.refiner.filter(|_| self.options.system != System::NonDependent) {
            reveal(&mut self.cx.table, refiner.scrutinee, refiner.pattern, &[]);
        }
        self.cx.resume_givens(it.givens);
        for wanted in it.wanted {
            self.cx.want_again(wanted);
        }
        self.refined.extend(it.refined);
        self.boundary = it.boundary.or(self.boundary);
        self.reachability.return_to(it.path);
        self.residue = it.residue;
        (scope, outside)
    }

    /// Runs `inner` in the scope that `enter` opens, with rigid variables and givens from `span`.
    pub(super) fn implication(
        &mut self,
        span: Span,
        enter: impl FnOnce(&mut Self) -> (Scope, Ty),
        inner: impl FnOnce(&mut Self, Ty) -> Checked,
    ) -> Checked {
        let outside = self.step_in();
        let (scope, ty) = enter(self);
        self.guard_outside(&outside, span);
        recurse(|| inner(self, ty))?;
        self.suspend(scope, outside, None);
        Ok(())
    }
}

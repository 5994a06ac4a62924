//! Running the solver on what is wanted, and judging what it leaves.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_types::{
    Env, Givens, Goal, Instance, Name, Obstacle, Policy, Predicate, Solver, Table, Ty, Type, Types,
    known,
};

use crate::scope::Assumed;
use crate::{Assumption, Cause, ClassFault, Infer, Scope, Wanted};

/// The class, argument and givens of a predicate with one argument.
type Key = (Name, Type, Option<u32>);

/// The solver's policy while types may still change.
struct Inference<'a> {
    env: &'a Env,
    seen: &'a mut FxHashSet<Key>,
    /// The variables of the instance whose method is being checked.
    instance_variables: &'a [Ty],
    /// All scopes of givens, and the innermost one around the goal.
    assumed: (&'a [Assumed], Option<u32>),
    /// The nearest scope that gives something to the goals, and the next one further out.
    scopes: (Option<u32>, Option<u32>),
}

impl Inference<'_> {
    /// Whether no caller can choose the type that `variable` stands for.
    fn is_fixed(&self, table: &Table, variable: Ty) -> bool {
        let at = |index: Option<u32>| self.assumed.0.get(index? as usize);
        let mut around = std::iter::successors(at(self.assumed.1), |it| at(it.outer));
        let reveals_it = |it: &Assumed| {
            matches!(it.assumption, Assumption::Pattern(..)) && it.level == table.level_of(variable)
        };
        matches!(table.view(variable), Type::Rigid(_))
            && (self.instance_variables.contains(&variable) || around.any(reveals_it))
    }
}

impl Policy for Inference<'_> {
    /// Drops a predicate with one argument that has been seen under the same givens, or under just
    /// the outer ones. Else nested matches would each pass on a copy.
    fn decide(&mut self, table: &mut Table, goal: Goal) -> Option<Types> {
        let Type::App(class, argument) = table.view(goal.predicate) else { return None };
        let Type::Con(class) = table.view(class) else { return None };
        let (argument, (scope, outer)) = (table.view(argument), self.scopes);
        let is_new = self.seen.insert((class, argument, scope));
        let is_outer =
            || self.seen.contains(&(class, argument, outer)) && !Predicate::is_implicit(class);
        (!is_new || scope.is_some() && is_outer()).then(Types::new)
    }

    fn object(
        &mut self,
        table: &mut Table,
        givens: &Givens,
        predicate: Ty,
        instance: &Arc<Instance>,
    ) -> Option<Obstacle> {
        if may_become_given(self.env, table, givens, predicate) {
            return Some(Obstacle::Undecided);
        }
        let rival = self
            .env
            .rival_unless(table, instance, predicate, &|table, it| self.is_fixed(table, it))?;
        Some(Obstacle::Overlap(instance.clone(), rival.clone()))
    }
}

/// With a given `Eq [a]`, the wanted `Eq [b]` must wait to see whether `b` is `a`.
fn may_become_given(env: &Env, table: &mut Table, givens: &Givens, predicate: Ty) -> bool {
    let class = table.head(predicate);
    let is_dependent = || matches!(class, Type::Con(name) if env.class(name).is_some_and(|it| !it.dependencies.is_empty()));
    givens.predicates().iter().any(|&given| {
        table.head(given) == class
            && (is_dependent() || !is_on_rigid_variables(table, given))
            && table.unifiable(given, predicate)
    })
}

fn is_on_rigid_variables(table: &Table, predicate: Ty) -> bool {
    table.spine(predicate).1.iter().all(|&it| matches!(table.head(it), Type::Rigid(_)))
}

impl Infer<'_> {
    /// Reduces what is wanted in `scope` as far as it goes now, and reports what can never hold.
    pub fn simplify(&mut self, scope: Scope) {
        let residue = self.simplify_from(scope.first_wanted);
        self.wanted.extend(residue);
    }

    pub(crate) fn simplify_from(&mut self, first: usize) -> Vec<Wanted> {
        if self.is_tracing() {
            self.note_changes();
        }
        let wanted = self.wanted.split_off(first.min(self.wanted.len()));
        if !self.is_tracing() {
            return self.reduce_and_improve(wanted);
        }
        self.step_solve(&wanted);
        let residue = self.reduce_and_improve(wanted);
        self.step_unsolved(&residue);
        residue
    }

    pub(crate) fn reduce_and_improve(&mut self, mut wanted: Vec<Wanted>) -> Vec<Wanted> {
        loop {
            let has_unified;
            (wanted, has_unified) = self.reduce_all(wanted);
            if wanted.is_empty() {
                return wanted;
            }
            let may_go_on = has_unified || self.improve(&mut wanted);
            if !may_go_on {
                return wanted;
            }
        }
    }

    /// Gives what has to wait, and says whether a variable was bound.
    ///
    /// Of equal predicates the first is kept, and one from a name before one from a literal: a
    /// message about `x + 1` reads better on the `+`.
    fn reduce_all(&mut self, mut pending: Vec<Wanted>) -> (Vec<Wanted>, bool) {
        pending.sort_by_key(|wanted| wanted.cause == Cause::Literal);
        let (mut seen, mut scopes) = (FxHashSet::default(), (None, None));
        let (outside, mut givens) = (self.table.refinements(), Givens::default());
        let (mut residue, mut has_unified) = (Vec::new(), false);
        for wanted in pending {
            let scope = self.giving(wanted.givens);
            if scope != scopes.0 {
                self.table.forget_refinements(outside);
                givens = self.givens_in(scope);
                scopes = (scope, self.giving_around(scope));
            }
            let mut policy = Inference {
                env: self.env,
                seen: &mut seen,
                instance_variables: &self.instance_variables,
                assumed: (&self.givens, wanted.givens),
                scopes,
            };
            let mut solver = Solver::new(self.env, &mut self.table, &givens, &mut policy);
            let unsolved =
                solver.solve(Goal { predicate: wanted.predicate, depth: wanted.depth as usize });
            has_unified |= solver.has_unified();
            drop(solver);
            for (Goal { predicate, depth }, obstacle) in unsolved {
                let mut left = Wanted { predicate, depth: depth as u32, ..wanted };
                left.has_derived &= predicate == wanted.predicate || self.table.has_families();
                match self.fault(predicate, obstacle, &givens) {
                    Some(fault) => self.fail(left, fault),
                    None => residue.push(left),
                }
            }
        }
        self.table.forget_refinements(outside);
        if self.table.exceeded().is_some() {
            residue.clear();
        }
        (residue, has_unified)
    }

    /// What is wrong with an unsolved predicate, unless it may wait.
    fn fault(&mut self, predicate: Ty, obstacle: Obstacle, givens: &Givens) -> Option<ClassFault> {
        Some(match obstacle {
            Obstacle::Undecided if self.is_inconvertible(predicate) => ClassFault::NoInstance,
            Obstacle::Undecided => return None,
            Obstacle::Irreducible | Obstacle::Unequal(..) if givens.may_grow(&self.table) => {
                return None;
            }
            Obstacle::Irreducible if !self.is_hopeless(predicate) => return None,
            Obstacle::Irreducible
                if may_become_given(self.env, &mut self.table, givens, predicate) =>
            {
                return None;
            }
            Obstacle::Irreducible => self.why_irreducible(predicate),
            Obstacle::Overlap(first, second) => ClassFault::Overlap(first, second),
            Obstacle::Unequal(left, right, mismatch) => ClassFault::Unequal(left, right, mismatch),
            Obstacle::TypeError(message) => ClassFault::TypeError(message),
            Obstacle::Endless => ClassFault::Endless,
            Obstacle::EndlessFamily => ClassFault::EndlessFamily,
        })
    }

    /// Whether `predicate` asks for `Coercible` between two `data` types, which no rule has matched.
    fn is_inconvertible(&self, predicate: Ty) -> bool {
        let is_data = |&side: &Ty| {
            let data = self.table.as_named(side).and_then(|(name, _)| self.env.data_type(name));
            data.is_some_and(|it| !it.is_newtype && !it.is_family)
        };
        self.table.head(predicate) == Type::Con(known::COERCIBLE)
            && self.table.spine(predicate).1.iter().all(is_data)
    }

    /// Whether a predicate that no instance reduces could not go into a context either.
    fn is_hopeless(&self, predicate: Ty) -> bool {
        let may_be_inferred = self.language.flexible_contexts
            || self.constrains_variables(predicate)
            || self.table.spine(predicate).1.len() > 1;
        !may_be_inferred || self.table.open_variables(&[predicate]).is_empty()
    }

    pub(crate) fn why_irreducible(&self, predicate: Ty) -> ClassFault {
        let rigid_head = |&argument: &Ty| match self.table.head(argument) {
            Type::Rigid(rigid) => Some(rigid),
            _ => None,
        };
        let (head, mut parts) = self.table.spine(predicate);
        parts.insert(0, head);
        parts.iter().find_map(rigid_head).map_or(ClassFault::NoInstance, ClassFault::NotGiven)
    }

    /// Whether each argument has a variable at its head, as Haskell 2010 asks of a context.
    pub(crate) fn constrains_variables(&self, predicate: Ty) -> bool {
        let is_variable = |&it: &Ty| matches!(self.table.head(it), Type::Var(_) | Type::Rigid(_));
        self.table.spine(predicate).1.iter().all(is_variable)
    }

    /// Whether `wanted` asks for an implicit parameter.
    pub(crate) fn is_implicit(&self, wanted: &Wanted) -> bool {
        matches!(self.table.head(wanted.predicate), Type::Con(name) if Predicate::is_implicit(name))
    }
}

//! Type classes. No bound has a context: only a binding generalises a constrained variable.

use tylab_infer::{Scope, Wanted};
use tylab_types::{Ty, Type, Types};

use crate::typer::Typer;

/// A scope that may generalise or solve predicates: that of a binding or a signature.
pub(crate) struct Region {
    pub(crate) scope: Scope,
    pub(crate) first_held: usize,
}

impl Typer<'_, '_> {
    pub(crate) fn enter_region(&mut self) -> Region {
        Region { first_held: self.held.len(), scope: self.cx.enter() }
    }

    /// Readies a region's predicates for the shared layer, which knows nothing of bounds.
    pub(crate) fn end_region(&mut self, Region { scope, first_held }: Region) -> Scope {
        self.held.drain(first_held..).for_each(|wanted| self.cx.want_again(wanted));
        if !self.cx.wanted_in(scope).is_empty() {
            self.reduce(scope);
            let predicates = self.predicates(scope);
            self.unifier().instantiate_bounds(&predicates, |_| false);
        }
        scope
    }

    /// Ends the scope of a node whose type `ty` is about to be generalised. What can be solved is,
    /// so that `Monad (ST s)` does not keep `s` from being quantified. The variables of the rest
    /// stay monomorphic, as under the monomorphism restriction.
    pub(crate) fn leave_node(&mut self, scope: Scope, ty: Ty) {
        let level = self.cx.table.level();
        let is_own = |this: &Self, variable| this.cx.table.level_of(variable) >= level;
        if !self.cx.wanted_in(scope).is_empty() {
            self.reduce(scope);
        }
        let pending = self.cx.leave_with_wanted(scope);
        if pending.is_empty() {
            return;
        }
        let reachable = self.cx.table.open_variables(&[ty]);
        let is_tied = pending.iter().any(|it| self.cx.table.spine(it.predicate).1.len() > 1);
        let is_forgotten = |wanted: &Wanted| {
            let variables = self.cx.table.open_variables(&[wanted.predicate]);
            !is_tied && variables.iter().all(|&it| is_own(self, it) && !reachable.contains(&it))
        };
        // Holding those apart keeps a long `do` block from going over them at every statement.
        let (forgotten, pending): (Vec<_>, Vec<_>) = pending.into_iter().partition(is_forgotten);
        self.held.extend(forgotten);
        for wanted in pending {
            self.cx.table.lower(wanted.predicate, level - 1);
            self.cx.want_again(wanted);
        }
    }

    /// No instance is for a quantified type, so a constrained variable's bound is instantiated.
    fn reduce(&mut self, scope: Scope) {
        self.instantiate_constrained(scope);
        loop {
            self.cx.simplify(scope);
            if !self.instantiate_constrained(scope) {
                return;
            }
        }
    }

    fn instantiate_constrained(&mut self, scope: Scope) -> bool {
        let mut has_changed = false;
        for predicate in self.predicates(scope) {
            let table = &self.cx.table;
            match table.view(predicate) {
                Type::App(class, argument) if matches!(table.view(class), Type::Con(_)) => {
                    has_changed |= self.unifier().instantiate_bound(argument);
                }
                // Improvement unifies any part of a predicate with several arguments.
                _ => self.unifier().instantiate_bounds(&[predicate], |_| false),
            }
        }
        has_changed
    }

    fn predicates(&self, scope: Scope) -> Types {
        self.cx.wanted_in(scope).iter().map(|wanted| wanted.predicate).collect()
    }
}

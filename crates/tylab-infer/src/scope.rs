//! Scopes of rigid variables and given predicates: signatures, and matches on constructors.

use tylab_diagnostics::Span;
use tylab_types::{Name, Ty};

use crate::{Infer, Wanted};

/// A level of inference that has been [entered](Infer::enter).
#[must_use = "leave a scope, or generalise it"]
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    /// The predicates wanted before it are not its concern.
    pub(crate) first_wanted: usize,
    outer_givens: Option<u32>,
}

/// Where given predicates come from.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Assumption {
    /// The context of the signature, or of the expected type, that is written here.
    Signature(Span),
    /// The context of this constructor, matched here.
    Pattern(Name, Span),
}

/// A wanted predicate keeps the givens of its place, so it may float out of their scope and be
/// solved from them later, when its variables are known.
#[derive(Clone)]
pub(crate) struct Givens {
    pub(crate) outer: Option<u32>,
    /// The nearest scope, this one included, that gives a predicate. Most give none.
    giving: Option<u32>,
    pub(crate) assumption: Assumption,
    pub(crate) level: u32,
    /// With their superclasses.
    pub(crate) predicates: Vec<Ty>,
}

impl Infer<'_> {
    /// Goes one level deeper. End with [`leave`](Self::leave) or [`generalise`](Self::generalise).
    pub fn enter(&mut self) -> Scope {
        self.table.enter();
        Scope { first_wanted: self.wanted.len(), outer_givens: self.innermost_givens }
    }

    /// Gives `predicates` to what is wanted in the rest of the current scope.
    pub fn assume(&mut self, predicates: &[Ty], assumption: Assumption) {
        let predicates = self.env.with_superclasses(&mut self.table, predicates);
        let (outer, level) = (self.innermost_givens, self.table.level());
        self.innermost_givens = Some(self.givens.len() as u32);
        let giving = if predicates.is_empty() { self.giving(outer) } else { self.innermost_givens };
        self.givens.push(Givens { outer, giving, assumption, level, predicates });
    }

    /// Ends a scope whose result has been unified with all that lies outside. What was wanted in it
    /// is solved, defaulted if nothing outside can decide it, or else left to the enclosing scope.
    pub fn leave(&mut self, scope: Scope) {
        self.step_out(scope);
        if self.wanted.len() > scope.first_wanted {
            let residue = self.simplify_from(scope.first_wanted);
            let undecided = self.default_unreachable(residue, &[]);
            self.float(undecided);
        }
    }

    /// Ends a scope without solving, and hands over what was wanted in it, for an engine that has
    /// more to say about those predicates. [`want_again`](Self::want_again) takes them back.
    pub fn leave_with_wanted(&mut self, scope: Scope) -> Vec<Wanted> {
        self.step_out(scope);
        self.wanted.split_off(scope.first_wanted.min(self.wanted.len()))
    }

    pub(crate) fn step_out(&mut self, scope: Scope) {
        self.table.leave();
        self.innermost_givens = scope.outer_givens;
    }

    /// Leaves predicates to the enclosing scope, which must not generalise their variables here.
    pub(crate) fn float(&mut self, undecided: Vec<Wanted>) {
        for wanted in undecided {
            self.table.lower(wanted.predicate, self.table.level());
            self.wanted.push(wanted);
        }
    }

    /// The nearest scope that gives a predicate, from `scope` outwards.
    pub(crate) fn giving(&self, scope: Option<u32>) -> Option<u32> {
        self.givens.get(scope? as usize)?.giving
    }

    /// The predicates that are given where a wanted one came in.
    pub(crate) fn givens_of(&self, wanted: &Wanted) -> impl Iterator<Item = Ty> {
        let at = |scope| self.givens.get(self.giving(scope)? as usize);
        let scopes = std::iter::successors(at(wanted.givens), move |givens| at(givens.outer));
        scopes.flat_map(|givens| givens.predicates.iter().copied())
    }

    /// The scopes of givens around a wanted predicate, from the inside out.
    pub(crate) fn givens_around(&self, wanted: &Wanted) -> impl Iterator<Item = &Givens> {
        let at = |index: Option<u32>| self.givens.get(index? as usize);
        std::iter::successors(at(wanted.givens), move |givens| at(givens.outer))
    }
}

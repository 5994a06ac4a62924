//! Scopes of rigid variables and given predicates: signatures, and matches on constructors.

use tylab_diagnostics::Span;
use tylab_types::{Givens, Name, Refinements, Ty};

use crate::{Infer, Wanted};

/// A level of inference that has been [entered](Infer::enter).
#[must_use = "leave a scope, or generalise it"]
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    /// The predicates wanted before it are not its concern.
    pub(crate) first_wanted: usize,
    outer_givens: Option<u32>,
    refinements: Refinements,
}

/// All that is given at some place, to [come back to](Infer::resume_givens).
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct GivenScope(Option<u32>);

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
pub(crate) struct Assumed {
    pub(crate) outer: Option<u32>,
    /// The nearest scope, this one included, that gives a predicate. Most give none.
    giving: Option<u32>,
    pub(crate) assumption: Assumption,
    pub(crate) level: u32,
    /// With their superclasses.
    pub(crate) predicates: Vec<Ty>,
    /// The predicates as they were given, if they have to be assumed anew whenever they are used:
    /// equalities last no longer than their scope, and families reduce as more is known.
    unsettled: Option<Vec<Ty>>,
    /// The nearest scope, this one included, that gives an equality.
    equating: Option<u32>,
    /// Whether this scope or one around it gives a predicate whose form is not known yet.
    has_opaque: bool,
}

impl Infer<'_> {
    /// Goes one level deeper. End with [`leave`](Self::leave) or [`generalise`](Self::generalise).
    pub fn enter(&mut self) -> Scope {
        self.table.enter();
        let refinements = self.table.refinements();
        Scope { first_wanted: self.wanted.len(), outer_givens: self.innermost_givens, refinements }
    }

    /// Gives `predicates` to what is wanted in the rest of the current scope. Equalities among them
    /// refine rigid variables until the scope ends.
    pub fn assume(&mut self, predicates: &[Ty], assumption: Assumption) {
        if self.is_tracing() && !predicates.is_empty() {
            let (Assumption::Signature(span) | Assumption::Pattern(_, span)) = assumption;
            self.step("Given", span, |words| words.list(predicates.iter().copied()));
        }
        if self.table.has_families() && !self.table.open_variables(predicates).is_empty() {
            self.anticipate_equations();
        }
        let (before, mut all) = (self.table.refinements(), Givens::default());
        all.assume(self.env, &mut self.table, predicates);
        self.has_given_equalities |= all.has_equalities() || self.table.refinements() != before;
        let (outer, own) = (self.innermost_givens, Some(self.givens.len() as u32));
        let is_in_opaque = outer.is_some_and(|it| self.givens[it as usize].has_opaque);
        self.givens.push(Assumed {
            has_opaque: is_in_opaque || all.opaque().next().is_some(),
            outer,
            giving: if predicates.is_empty() { self.giving(outer) } else { own },
            equating: if all.has_equalities() { own } else { self.equating(outer) },
            assumption,
            level: self.table.level(),
            unsettled: (!all.are_plain(&self.table)).then(|| predicates.to_vec()),
            predicates: all.into_predicates(),
        });
        self.innermost_givens = own;
        // What has just been refined may show such a predicate to be an equality.
        if is_in_opaque && self.givens_in(own).has_equalities() {
            self.has_given_equalities = true;
            if let Some(it) = self.givens.last_mut() {
                it.equating = own;
            }
        }
    }

    /// What is given here.
    #[doc(hidden)]
    pub fn givens(&self) -> GivenScope {
        GivenScope(self.innermost_givens)
    }

    /// Makes `givens` those of the rest of the current scope, and puts their equalities in force.
    #[doc(hidden)]
    pub fn resume_givens(&mut self, givens: GivenScope) {
        self.innermost_givens = givens.0;
        self.env.revisit_families(&mut self.table);
        if self.equating(givens.0).is_some() {
            self.givens_in(givens.0);
        }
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
        self.forget_equalities(scope);
    }

    /// Ends a scope without solving, and hands over what was wanted in it, for an engine that has
    /// more to say about those predicates. [`want_again`](Self::want_again) takes them back.
    pub fn leave_with_wanted(&mut self, scope: Scope) -> Vec<Wanted> {
        self.step_out(scope);
        self.forget_equalities(scope);
        self.wanted.split_off(scope.first_wanted.min(self.wanted.len()))
    }

    pub(crate) fn step_out(&mut self, scope: Scope) {
        self.table.leave();
        self.innermost_givens = scope.outer_givens;
    }

    pub(crate) fn forget_equalities(&mut self, scope: Scope) {
        if self.has_given_equalities {
            self.table.forget_refinements(scope.refinements);
        }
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

    /// The next such scope outside `scope`.
    pub(crate) fn giving_around(&self, scope: Option<u32>) -> Option<u32> {
        self.giving(self.givens[scope? as usize].outer)
    }

    /// The nearest scope that gives an equality.
    pub(crate) fn equating(&self, scope: Option<u32>) -> Option<u32> {
        self.givens.get(scope? as usize)?.equating
    }

    /// All that is given in `scope`, whose equalities are put in force.
    ///
    /// An implicit parameter counts only in the scopes that are ending. Between here and one further
    /// out there may be a binding whose type is to say that it takes the parameter.
    pub(crate) fn givens_in(&mut self, scope: Option<u32>) -> Givens {
        let scopes = std::iter::successors(self.giving(scope), |&it| self.giving_around(Some(it)));
        let scopes: smallvec::SmallVec<[&Assumed; 4]> =
            scopes.map(|it| &self.givens[it as usize]).collect();
        let plain = scopes.iter().filter(|it| it.unsettled.is_none()).flat_map(|it| &it.predicates);
        let mut givens = Givens::closed(plain.copied().collect());
        for scope in scopes.iter().rev() {
            let Some(predicates) = &scope.unsettled else { continue };
            givens.assume(self.env, &mut self.table, predicates);
            if scope.level <= self.table.level() {
                givens.hide_implicit(&mut self.table);
            }
        }
        givens
    }

    /// The predicates that are given where a wanted one came in.
    pub(crate) fn givens_of(&self, wanted: &Wanted) -> impl Iterator<Item = Ty> {
        let at = |scope| self.givens.get(self.giving(scope)? as usize);
        let scopes = std::iter::successors(at(wanted.givens), move |givens| at(givens.outer));
        scopes.flat_map(|givens| givens.predicates.iter().copied())
    }

    /// The scopes of givens around a wanted predicate, from the inside out.
    pub(crate) fn givens_around(&self, wanted: &Wanted) -> impl Iterator<Item = &Assumed> {
        let at = |index: Option<u32>| self.givens.get(index? as usize);
        std::iter::successors(at(wanted.givens), move |givens| at(givens.outer))
    }
}

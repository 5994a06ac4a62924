//! Wanted class predicates, and why one may fail.

use std::sync::Arc;

use tylab_types::{Instance, Mismatch, Symbol, Ty};

use crate::context::Problem;
use crate::{Infer, Scope, Site};

/// What brought a predicate in.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Cause {
    /// A use of this variable or constructor.
    Variable(Symbol),
    /// An overloaded literal.
    Literal,
    /// A piece of syntax, named as in "this `do` block".
    Construct(&'static str),
}

/// A predicate that has to be proved.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Wanted {
    /// The predicate.
    pub predicate: Ty,
    /// The predicate that it was reduced from by instances, or itself.
    pub original: Ty,
    /// Where that came in.
    pub site: Site,
    /// Why.
    pub cause: Cause,
    /// The top-level binding around it.
    pub owner: Option<Symbol>,
    pub(crate) givens: Option<u32>,
    /// How many rules have led to it.
    pub(crate) depth: u32,
    /// The equalities among its superclasses are wanted too.
    pub(crate) has_derived: bool,
}

/// A predicate that cannot be proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClassError {
    /// The predicate.
    pub wanted: Wanted,
    /// Why not.
    pub fault: ClassFault,
}

/// Why a predicate cannot be proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ClassFault {
    /// No instance applies to its type constructor.
    NoInstance,
    /// It is about this rigid variable, and not given.
    NotGiven(Ty),
    /// Nothing decides this variable.
    Ambiguous(Ty),
    /// Both instances apply.
    Overlap(Arc<Instance>, Arc<Instance>),
    /// It constrains more than variables, and so cannot stand in an inferred context.
    Inflexible,
    /// It and this other predicate break a functional dependency.
    Dependency(Ty),
    /// Instances reduce it without end.
    Endless,
    /// These two types would have to be equal.
    Unequal(Ty, Ty, Mismatch),
    /// It mentions `TypeError` of this message.
    TypeError(Ty),
    /// A type family in it reduces without end.
    EndlessFamily,
    /// It is an implicit parameter that nothing binds.
    Unbound,
}

impl ClassFault {
    /// Whether it leaves a type undecided that would have been decided.
    fn loses_a_type(&self) -> bool {
        use ClassFault::{EndlessFamily, TypeError, Unbound, Unequal};
        matches!(self, Unequal(..) | TypeError(_) | EndlessFamily | Unbound)
    }
}

impl Infer<'_> {
    /// Adds a predicate to prove.
    pub fn want(&mut self, site: Site, predicate: Ty, cause: Cause) {
        let (owner, givens) = (self.owner.map(|(owner, _)| owner), self.innermost_givens);
        let original = predicate;
        self.wanted.push(Wanted {
            predicate,
            original,
            site,
            cause,
            owner,
            givens,
            depth: 0,
            has_derived: false,
        });
    }

    /// Puts back a predicate that [`leave_with_wanted`](Self::leave_with_wanted) handed over.
    pub fn want_again(&mut self, wanted: Wanted) {
        self.wanted.push(wanted);
    }

    /// What is still wanted, in all scopes.
    pub fn wanted(&self) -> &[Wanted] {
        &self.wanted
    }

    /// Takes away all but the first `kept` of those, for an engine that will want them later.
    pub fn take_wanted(&mut self, kept: usize) -> Vec<Wanted> {
        self.wanted.drain(kept.min(self.wanted.len())..).collect()
    }

    /// What is still wanted in `scope`.
    pub fn wanted_in(&self, scope: Scope) -> &[Wanted] {
        self.wanted.get(scope.first_wanted..).unwrap_or_default()
    }

    /// Reports that `wanted` cannot be proved, unless its binding has had that error already.
    pub fn fail(&mut self, wanted: Wanted, fault: ClassFault) {
        if self.excuse(&wanted, &fault) {
            return;
        }
        let error = ClassError { wanted, fault };
        let is_echo =
            |it: &Problem| matches!(it, Problem::Class(earlier) if self.echoes(&error, earlier));
        if !self.problems.iter().any(is_echo) {
            if self.is_tracing() {
                let diagnostic = self.describe(&error);
                self.step_failure(&diagnostic);
            }
            self.problems.push(Problem::Class(error));
        }
    }

    /// Whether `error` comes from the same mistake as an `earlier` one.
    fn echoes(&self, error: &ClassError, earlier: &ClassError) -> bool {
        let is_same_place = error.wanted.site == earlier.wanted.site;
        let follows = match (&earlier.fault, &error.fault) {
            // An annotation is read twice, and so gives each of these twice.
            (&ClassFault::TypeError(first), &ClassFault::TypeError(second)) => {
                self.table.equal(first, second)
            }
            (ClassFault::EndlessFamily, ClassFault::EndlessFamily) => true,
            // The result of a family is as undecided as its arguments.
            (ClassFault::Ambiguous(_), ClassFault::Ambiguous(_)) => {
                is_same_place && self.table.has_families()
            }
            (first, ClassFault::Ambiguous(_)) => first.loses_a_type(),
            (first, _) => first.loses_a_type() && is_same_place,
        };
        error.wanted.owner == earlier.wanted.owner
            && (follows || self.table.equal(error.wanted.predicate, earlier.wanted.predicate))
    }
}

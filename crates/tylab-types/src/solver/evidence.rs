//! Evidence: the recipe for the dictionary of a predicate.

use std::sync::Arc;

use tylab_names::Name;

use super::{Givens, Goal, Policy, Predicate, Solver};
use crate::{Env, Instance, Opened, Table, Ty, Types};

/// Why a predicate holds: the recipe for its dictionary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Evidence {
    /// It is the given predicate at this position.
    Given(usize),
    /// It is the superclass at this position of another predicate, of this class.
    Superclass(Box<Evidence>, Name, usize),
    /// It is an instance at these types, whose context holds.
    Instance(Arc<Instance>, Types, Vec<Evidence>),
    /// It is `Typeable` of this type: a constructor, or an application with evidence for each part.
    Typeable(Ty, Vec<Evidence>),
    /// This predicate is a tuple of others, or an equality, which has no parts.
    #[doc(hidden)]
    Parts(Ty, Vec<Evidence>),
    /// This predicate is `KnownNat` or `KnownSymbol` of this literal.
    #[doc(hidden)]
    Literal(Ty, Name),
    /// This predicate is `HasField`, by this selector at these types, whose context holds.
    #[doc(hidden)]
    Field(Ty, Name, Types, Vec<Evidence>),
    /// This predicate is `HasCallStack`, and no caller is known.
    #[doc(hidden)]
    EmptyCallStack(Ty),
    /// It is a quantified predicate, at these types and with evidence for its context.
    #[doc(hidden)]
    Applied(Box<Evidence>, Types, Vec<Evidence>),
    /// It is quantified, and its body holds if its context is given after all other givens.
    #[doc(hidden)]
    Abstracted(Opened, Box<Evidence>),
    /// It is `Coercible` by this conversion, whose premises hold.
    #[doc(hidden)]
    Coercible(Arc<crate::Conversion>, Vec<(Ty, Evidence)>),
    /// The caller's policy has taken this predicate.
    #[doc(hidden)]
    ByPolicy(Ty),
    /// The evidence for this predicate refers to itself.
    #[doc(hidden)]
    Recursive(Ty, Box<Evidence>),
    /// It is the [recursive](Self::Recursive) evidence around it for this very handle.
    #[doc(hidden)]
    Again(Ty),
}

struct Standard;

impl Policy for Standard {}

impl Env {
    /// Proves `predicate` from the instances and from `givens`, of which the last is tried first.
    pub fn entail(&self, table: &mut Table, givens: &[Ty], predicate: Ty) -> Option<Evidence> {
        self.entail_by(table, givens, predicate, &mut Standard)
    }

    /// The same under a policy.
    #[doc(hidden)]
    pub fn entail_by(
        &self,
        table: &mut Table,
        givens: &[Ty],
        predicate: Ty,
        policy: &mut dyn Policy,
    ) -> Option<Evidence> {
        // Most goals are given as they stand. Of implicit parameters only the nearest counts.
        if let Some(position) = givens.iter().rposition(|&given| table.equal(given, predicate))
            && !matches!(table.classify(predicate), Predicate::Implicit(..))
        {
            return Some(Evidence::Given(position));
        }
        let (outside, mut all) = (table.refinements(), Givens::default());
        all.assume(self, table, givens);
        let mut solver = Solver { keeps_evidence: true, ..Solver::new(self, table, &all, policy) };
        let evidence = solver.start(Goal::new(predicate));
        table.forget_refinements(outside);
        evidence
    }
}

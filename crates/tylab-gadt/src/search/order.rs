//! The extended mode's order of preference: which of two valid types a programmer would have meant.
//!
//! The first of these rules that tells the two apart decides.
//!
//! 1. **Exhaustive.** Under the better type the clauses leave no value unmatched.
//! 2. **General.** The other type is an instance of it.
//! 3. **Telling.** Fewer of its equality witnesses are idle, as `Equal a a` is.
//! 4. **Aligned.** Fewer pairs of its parameters have indices that are off by one.
//! 5. **Unspecialised.** It has fewer constructors, and then fewer predicates.
//! 6. **Tied.** Fewer of its indices are variables that occur nowhere else.
//!
//! A type never replaces one under which fewer cases lack a clause.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use tylab_infer::{Infer, is_at_least_as_general};
use tylab_kernel::{Group, Unit};
use tylab_types::{Scheme, Table, Ty, Type};

use super::gaps::gaps;
use super::indices::{Indices, leaves};
use crate::infer::Guess;

/// All rules but the second, which is not a total order. The lower, the better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    is_partial: bool,
    idle_witnesses: usize,
    skewed_indices: usize,
    constructors: usize,
    predicates: usize,
    loose_indices: usize,
    /// Of types that nothing else tells apart, the one that may be more general is tried first.
    variables: Reverse<usize>,
}

/// All that the order needs to know of a guess.
pub(super) struct Merit {
    pub(super) rank: Rank,
    /// The number of cases without a clause, unless there are too many cases to go through.
    gaps: Option<usize>,
    pub(super) schemes: Vec<Scheme>,
}

impl Merit {
    pub(super) fn new(
        cx: &mut Infer<'_>,
        indices: &mut Indices<'_>,
        (unit, group): (&Unit, &Group),
        guess: &Guess,
    ) -> Merit {
        let gaps = gaps(cx, unit, group, &guess.schemes);
        let mut rank = Rank { is_partial: gaps != Some(0), ..Rank::default() };
        guess.schemes.iter().for_each(|&scheme| rank.add(&cx.table, indices, scheme));
        Merit { rank, gaps, schemes: guess.frozen(&cx.table) }
    }

    /// Whether its types are preferred to those of `other`.
    pub(super) fn beats(&self, cx: &Infer<'_>, other: &Merit) -> bool {
        if self.gaps.zip(other.gaps).is_none_or(|(ours, theirs)| ours > theirs) {
            return false;
        }
        if self.rank.is_partial != other.rank.is_partial {
            return other.rank.is_partial;
        }
        let ignoring_variables = |rank| Rank { variables: Reverse(0), ..rank };
        match (covers(cx, &self.schemes, &other.schemes), covers(cx, &other.schemes, &self.schemes))
        {
            (false, false) => ignoring_variables(self.rank) < ignoring_variables(other.rank),
            (is_as_general, is_instance) => is_as_general && !is_instance,
        }
    }
}

/// Whether each of the `specific` types is an instance of its partner.
pub(super) fn covers(cx: &Infer<'_>, general: &[Scheme], specific: &[Scheme]) -> bool {
    cx.table.spend(general.iter().map(|it| it.size() as u64).sum());
    general.iter().zip(specific).all(|(a, b)| is_at_least_as_general(cx.env(), a, b))
}

impl Rank {
    fn add(&mut self, table: &Table, indices: &mut Indices<'_>, scheme: Ty) {
        let (constructors, variables): (Vec<_>, Vec<_>) =
            leaves(table, scheme).into_iter().partition(|it| matches!(it, Type::Con(_)));
        self.skewed_indices += indices.skewed(table, scheme).len();
        let (indices, witnesses) = indices.within(table, scheme);
        let is_alone = |ty| variables.iter().filter(|&&it| it == table.view(ty)).count() == 1;
        let is_idle = |&&(a, b): &&(Ty, Ty)| table.equal(a, b) || is_alone(a) || is_alone(b);
        self.idle_witnesses += witnesses.iter().filter(is_idle).count();
        self.constructors += constructors.len();
        self.predicates += table.as_forall(scheme).map_or(0, |it| it.context.len());
        self.loose_indices +=
            table.free_variables(&indices).into_iter().filter(|&it| is_alone(it)).count();
        self.variables.0 += FxHashSet::from_iter(&variables).len();
    }
}

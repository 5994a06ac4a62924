//! What a caller may supply at some place: the intersection of all that its uses take.

use la_arena::Idx;
use smallvec::SmallVec;
use tylab_kernel::PatternId;
use tylab_names::{Name, known};

use crate::flow::declared::Instance;
use crate::flow::graph::NodeId;
use crate::flow::matching::Matcher;
use crate::flow::value::Known;
use crate::label::{Label, Test};
use crate::picture;

/// The most alternatives with one constructor that an intersection keeps.
const ALTERNATIVES: usize = 16;

/// Something that says what a part of a type is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Bound {
    Node(NodeId),
    /// A pattern in a clause of a match.
    Pattern(Idx<Matcher>, usize, PatternId),
    Declared(Idx<Instance>, picture::NodeId),
}

/// Sorted. An input must meet all its bounds, and an output may come from any.
pub(super) type Bounds = SmallVec<[Bound; 2]>;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Alternative {
    pub(super) test: Test,
    pub(super) fields: SmallVec<[Bounds; 2]>,
}

impl Alternative {
    /// One that asks nothing of its fields.
    pub(super) fn free(test: Test) -> Alternative {
        let count = test.label().map_or(0, Label::fields);
        Alternative { test, fields: std::iter::repeat_n(Bounds::new(), count).collect() }
    }
}

#[derive(Clone, Default)]
pub(super) struct Demand {
    pub(super) alternatives: Vec<Alternative>,
    /// Whether it takes nothing but the alternatives. Otherwise it takes all that has another
    /// constructor, except what is `refused`.
    pub(super) is_closed: bool,
    pub(super) refused: Vec<Test>,
    /// The inputs that name those other values.
    pub(super) inputs: SmallVec<[NodeId; 1]>,
    /// Their Haskell type, if a signature gives it.
    pub(super) ty: Option<Name>,
}

impl Demand {
    pub(super) fn one_of(alternatives: Vec<Alternative>) -> Demand {
        Demand { alternatives, is_closed: true, ..Demand::default() }
    }

    fn lists(&self, test: Test) -> bool {
        self.alternatives.iter().any(|it| it.test == test)
    }

    /// Whether it takes, whatever their fields, values that it has no alternative for.
    fn takes_unlisted(&self, test: Test) -> bool {
        let is_covered = |other: Test| other.covers(test);
        !self.lists(test)
            && (!self.is_closed || self.alternatives.iter().any(|it| is_covered(it.test)))
            && !self.refused.iter().any(|&it| is_covered(it))
    }

    pub(super) fn and(self, other: Demand) -> Demand {
        let mut alternatives: Vec<Alternative> = Vec::new();
        for own in &self.alternatives {
            for partner in other.alternatives.iter().filter(|it| it.test == own.test) {
                let fields =
                    own.fields.iter().zip(&partner.fields).map(|(a, b)| joined(a, b)).collect();
                let both = Alternative { test: own.test, fields };
                let alike = alternatives.iter().filter(|it| it.test == own.test);
                if alike.count() < ALTERNATIVES && !alternatives.contains(&both) {
                    alternatives.push(both);
                }
            }
        }
        for (one, another) in [(&self, &other), (&other, &self)] {
            alternatives.extend(
                one.alternatives.iter().filter(|it| another.takes_unlisted(it.test)).cloned(),
            );
        }
        Demand {
            alternatives,
            is_closed: self.is_closed || other.is_closed,
            refused: [self.refused, other.refused].concat(),
            inputs: self.inputs.into_iter().chain(other.inputs).collect(),
            ty: self.ty.into_iter().chain(other.ty).min_by_key(|&ty| ty == known::NUM),
        }
    }

    /// The demand on all values, if only those that are as `known` says must meet this one.
    pub(super) fn only_if(mut self, known: &Known) -> Demand {
        if let Some(only) = known.only {
            let is_taken = self.takes_unlisted(only);
            self.alternatives.retain(|it| only.covers(it.test));
            let is_refused = self.alternatives.is_empty() && !is_taken;
            return Demand {
                alternatives: self.alternatives,
                refused: Vec::from_iter(is_refused.then_some(only)),
                ..Demand::default()
            };
        }
        let is_spared = |test: Test| known.excluded.iter().any(|it| it.covers(test));
        self.alternatives.retain(|it| !is_spared(it.test));
        self.refused.retain(|&it| !is_spared(it));
        if self.is_closed {
            self.alternatives.extend(known.excluded.iter().copied().map(Alternative::free));
        }
        self
    }

    /// The part of it that is as `known` says.
    pub(super) fn within(mut self, known: &Known) -> Demand {
        if let Some(only) = known.only {
            let unlisted = self.takes_unlisted(only).then(|| Alternative::free(only));
            self.alternatives.extend(unlisted);
            self.is_closed = true;
        }
        self.alternatives.retain(|it| known.may_pass(it.test));
        self
    }
}

pub(super) fn joined(a: &[Bound], b: &[Bound]) -> Bounds {
    let mut bounds: Bounds = a.iter().chain(b).copied().collect();
    bounds.sort_unstable();
    bounds.dedup();
    bounds
}

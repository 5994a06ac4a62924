//! Choosing among instances that overlap, by the rules of GHC's user's guide.

use std::sync::Arc;

use smallvec::SmallVec;

use super::Reduction;
use crate::scheme::Fit;
use crate::{Env, Instance, Overlap, Table, Ty};

/// An instance that is not apart from a predicate, and the types that its variables face there.
pub(super) struct Candidate<'e> {
    pub(super) instance: &'e Arc<Instance>,
    pub(super) fit: Fit,
    pub(super) arguments: SmallVec<[Option<Ty>; 4]>,
}

impl Instance {
    fn is_incoherent(&self) -> bool {
        self.overlap == Overlap::Incoherent
    }

    /// Whether it is strictly more specific than `other`, and one of the two allows that to decide.
    fn overrides(&self, table: &mut Table, other: &Instance) -> bool {
        let is_allowed = !matches!(self.overlap, Overlap::Never | Overlap::Overlappable)
            || !matches!(other.overlap, Overlap::Never | Overlap::Overlapping);
        is_allowed && self.specialises(table, other) && !other.specialises(table, self)
    }

    fn specialises(&self, table: &mut Table, general: &Instance) -> bool {
        let head = table.skolemise_scheme(&self.header).body;
        general.header.fit(table, head).0 == Fit::Instance
    }
}

/// The most specific candidate that applies, unless another may come to apply.
pub(super) fn choose<'e>(table: &mut Table, candidates: &[Candidate<'e>]) -> Reduction<'e> {
    let applying = || candidates.iter().filter(|it| it.fit == Fit::Instance);
    let mut best: SmallVec<[&Candidate<'e>; 2]> = applying().collect();
    if best.len() > 1 {
        best.retain(|it| !applying().any(|other| other.instance.overrides(table, it.instance)));
        best.sort_by_key(|it| it.instance.is_incoherent());
    }
    let mut undecided = candidates.iter().filter(|it| it.fit == Fit::Undecided);
    let Some(&Candidate { instance, ref arguments, .. }) = best.first().copied() else {
        return if undecided.next().is_some() {
            Reduction::Undecided
        } else {
            Reduction::Irreducible
        };
    };
    if !instance.is_incoherent() && undecided.any(|it| !it.instance.is_incoherent()) {
        return Reduction::Undecided;
    }
    if let Some(second) = best.get(1).filter(|it| !it.instance.is_incoherent()) {
        return Reduction::Overlap(instance, second.instance);
    }
    let arguments = table.or_fresh(&instance.header, arguments);
    Reduction::Instance(instance, table.apply_scheme(&instance.header, &arguments))
}

impl Env {
    /// Another instance than `chosen` that would apply to `predicate` at some types for its rigid
    /// variables. If there is one, the choice would depend on where the predicate is solved.
    pub fn rival(
        &self,
        table: &mut Table,
        chosen: &Arc<Instance>,
        predicate: Ty,
    ) -> Option<&Arc<Instance>> {
        self.rival_unless(table, chosen, predicate, &|_, _| false)
    }

    /// The same, where some rigid variables stand for no other type: those of an instance, which
    /// has been chosen already, and those that a pattern reveals, which no caller can choose.
    #[doc(hidden)]
    pub fn rival_unless(
        &self,
        table: &mut Table,
        chosen: &Arc<Instance>,
        predicate: Ty,
        is_fixed: &dyn Fn(&Table, Ty) -> bool,
    ) -> Option<&Arc<Instance>> {
        let (same_head, generic): (&[_], &[_]) = match chosen.head {
            Some(_) => (
                self.instances_for(chosen.class, chosen.head),
                self.instances_for(chosen.class, None),
            ),
            None => (self.instances(chosen.class), &[]),
        };
        if same_head.len() + generic.len() < 2 || chosen.is_incoherent() {
            return None;
        }
        let mut variables = table.free_variables(&[predicate]);
        variables.retain(|it| !is_fixed(table, *it));
        if variables.is_empty() {
            return None;
        }
        let anything = |&it: &Ty| (it, table.fresh_at(crate::Level::MAX, table.kind(it)));
        let pairs: Vec<(Ty, Ty)> = variables.iter().map(anything).collect();
        let general = table.substitute(predicate, &pairs);
        same_head.iter().chain(generic).filter(|other| !other.is_incoherent()).find(|other| {
            if other.header.fit(table, general).0 != Fit::Undecided
                || other.header.fit(table, predicate).0 == Fit::Instance
            {
                return false;
            }
            let head = table.instantiate_scheme(&other.header).body;
            table.unifiable(general, head)
        })
    }
}

//! Erasing many signatures in one run of GHC.
//!
//! A run for each signature would take hours on a package. But two signatures can go together if
//! neither binding has a say in the other's type, and so a few rounds do for a whole module.

use rustc_hash::FxHashSet;
use tylab_check::{HaskellModule, Signed};
use tylab_hir::{ValueId, index};

/// The module's signatures, in sets whose members can be erased together.
pub(super) fn of(module: &HaskellModule) -> Vec<Vec<Signed>> {
    let below: Vec<_> = module.hir.values.iter().map(|(id, _)| types_read_by(module, id)).collect();
    let mut rounds: Vec<Vec<(Signed, FxHashSet<ValueId>)>> = Vec::new();
    for signed in module.signed_variables() {
        let deciders = deciders(module, signed.value, &below);
        let is_apart = |(other, theirs): &(Signed, FxHashSet<ValueId>)| {
            !deciders.contains(&other.value) && !theirs.contains(&signed.value)
        };
        match rounds.iter_mut().find(|round| round.iter().all(is_apart)) {
            Some(round) => round.push((signed, deciders)),
            None => rounds.push(vec![(signed, deciders)]),
        }
    }
    rounds.into_iter().map(|round| round.into_iter().map(|(signed, _)| signed).collect()).collect()
}

/// `value` and the bindings that it uses, directly or through those that have no signature.
fn types_read_by(module: &HaskellModule, value: ValueId) -> FxHashSet<ValueId> {
    let (mut read, mut waiting) = (FxHashSet::from_iter([value]), vec![value]);
    while let Some(next) = waiting.pop() {
        for (used, is_signed) in module.hir.bindings_used_by(next) {
            let is_new = read.insert(used);
            if is_new && !is_signed {
                waiting.push(used);
            }
        }
    }
    read
}

/// The bindings that have a say in the type of `value` once it has no signature. Under the
/// monomorphism restriction, the users of a binding without parameters have a say in its type.
fn deciders(
    module: &HaskellModule,
    value: ValueId,
    below: &[FxHashSet<ValueId>],
) -> FxHashSet<ValueId> {
    let is_restricted = |&id: &ValueId| {
        let it = &module.hir.values[id];
        let is_inferred =
            id == value || it.definitions.iter().any(|&variable| it.signature(variable).is_none());
        is_inferred && !it.has_parameters()
    };
    let mut deciders = below[index(value)].clone();
    for restricted in below[index(value)].iter().copied().filter(is_restricted) {
        deciders.extend(below.iter().filter(|read| read.contains(&restricted)).flatten());
    }
    deciders
}

//! Which bindings the loss of one signature can affect.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use tylab_hir::{ValueId, ValueKind, index};

use crate::inferred::HaskellModule;

/// Who uses whom among the top-level values of a module.
pub(super) struct Uses<'a> {
    module: &'a HaskellModule,
    /// By value, those that use it, each with whether the variable that it uses is signed.
    users: OnceLock<Vec<Vec<(ValueId, bool)>>>,
}

impl<'a> Uses<'a> {
    pub(super) fn new(module: &'a HaskellModule) -> Uses<'a> {
        Uses { module, users: OnceLock::new() }
    }

    /// The binding group that `value` is in once it has no signature: it, and the unsigned
    /// bindings that lie on a cycle of uses through it.
    pub(super) fn group_without_signature(&self, value: ValueId) -> Vec<ValueId> {
        let below = closure([value], |it| self.unsigned_used_by(it).collect());
        if below.len() == 1 {
            return vec![value];
        }
        let users_below = |used: ValueId| {
            let users =
                self.users(used).iter().filter(|&&(_, is_signed)| used == value || !is_signed);
            users.map(|&(user, _)| user).filter(|user| below.binary_search(user).is_ok()).collect()
        };
        closure([value], users_below)
    }

    /// `value` and all that it uses, with or without signatures.
    pub(super) fn all_used_by(&self, value: ValueId) -> Vec<ValueId> {
        closure([value], |it| self.module.hir.bindings_used_by(it).map(|(used, _)| used).collect())
    }

    /// The unsigned `group`, and all that may help to decide a monomorphic type variable of it.
    pub(super) fn sharing_with(&self, group: &[ValueId]) -> Vec<ValueId> {
        let shares = |value: &ValueId| self.module.value_shares_variables(*value);
        closure(group.iter().copied(), |value| {
            let is_in_group = group.binary_search(&value).is_ok();
            let users =
                self.users(value).iter().filter(|&&(_, is_signed)| is_in_group || !is_signed);
            users
                .map(|&(user, _)| user)
                .chain(self.unsigned_used_by(value).filter(shares))
                .collect()
        })
    }

    fn unsigned_used_by(&self, value: ValueId) -> impl Iterator<Item = ValueId> {
        let used = self.module.hir.bindings_used_by(value);
        used.filter(|&(_, is_signed)| !is_signed).map(|(used, _)| used)
    }

    fn users(&self, value: ValueId) -> &[(ValueId, bool)] {
        let hir = &self.module.hir;
        let invert = || {
            let mut users = vec![Vec::new(); hir.values.len()];
            for (user, value) in hir.values.iter() {
                // The parts of a pattern synonym keep the types that they have.
                if !matches!(value.kind, ValueKind::OfSynonym { .. }) {
                    for (used, is_signed) in hir.bindings_used_by(user) {
                        users[index(used)].push((user, is_signed));
                    }
                }
            }
            users
        };
        &self.users.get_or_init(invert)[index(value)]
    }
}

/// All that can be reached from `start` by `steps`, in ascending order.
fn closure(
    start: impl IntoIterator<Item = ValueId>,
    steps: impl Fn(ValueId) -> Vec<ValueId>,
) -> Vec<ValueId> {
    let (mut reached, mut waiting) = (BTreeSet::new(), Vec::from_iter(start));
    while let Some(value) = waiting.pop() {
        if reached.insert(value) {
            waiting.extend(steps(value));
        }
    }
    reached.into_iter().collect()
}

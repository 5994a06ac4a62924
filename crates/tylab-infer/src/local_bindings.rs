//! Local bindings that are not generalised, as under GHC's `MonoLocalBinds`.

use tylab_types::NodeId;

use crate::{Infer, Member, Scope};

impl Infer<'_> {
    /// Says which binders keep one type from now on, together with the rest of their groups.
    #[doc(hidden)]
    pub fn keep_monomorphic(&mut self, binders: impl IntoIterator<Item = NodeId>) {
        self.monomorphic = binders.into_iter().collect();
    }

    /// Forgets the records and figures of an attempt that has been rolled back.
    #[doc(hidden)]
    pub fn forget_attempt(&mut self) {
        self.forget_records();
        self.figures.iter_mut().for_each(Vec::clear);
    }

    /// Before a group is generalised: gives all its variables to the enclosing scope, if it is one
    /// of those.
    pub(crate) fn lower_if_monomorphic(&mut self, scope: Scope, members: &[Member]) {
        if self.monomorphic.is_empty()
            || !members.iter().any(|it| self.monomorphic.contains(&it.binder.node))
        {
            return;
        }
        let outer = self.table.level().saturating_sub(1);
        let predicates = self.wanted_in(scope).iter().map(|it| it.predicate);
        let types: Vec<_> = members.iter().map(|it| it.ty).chain(predicates).collect();
        for ty in types {
            self.table.lower(ty, outer);
        }
    }
}

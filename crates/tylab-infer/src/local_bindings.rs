//! Local bindings that are not generalised, as under GHC's `MonoLocalBinds`.

use tylab_types::NodeId;

use crate::{Infer, Member};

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
        if let Some(recorder) = &mut self.recorder {
            recorder.figures.clear();
        }
    }

    /// Whether a group is one of those.
    pub(crate) fn is_kept_monomorphic(&self, members: &[Member]) -> bool {
        !self.monomorphic.is_empty()
            && members.iter().any(|it| self.monomorphic.contains(&it.binder.node))
    }
}

//! `MonoLocalBinds`, which `GADTs` and `TypeFamilies` imply.
//!
//! Under it GHC does not generalise a local binding that mentions a variable from around it. That
//! rejects some programs and accepts others, whose generalised types would be ambiguous or need
//! `FlexibleContexts`. We accept both: a group is generalised in full, and if that fails, as by GHC.

use tylab_infer::Infer;
use tylab_syntax::Extension;

use super::Group;

impl Group<'_> {
    /// Runs `infer` on `cx`, and perhaps again. If both attempts fail, the errors are the first's.
    pub(super) fn with_either_local_rule(
        &self,
        cx: &mut Infer<'_>,
        infer: impl Fn(&mut Infer<'_>),
    ) {
        if !self.module.hir.extensions.has(Extension::MonoLocalBinds) {
            return infer(cx);
        }
        let (errors, start) = (cx.error_count(), cx.checkpoint());
        infer(cx);
        if cx.error_count() == errors || cx.table.exceeded().is_some() {
            return cx.commit(start);
        }
        let unit = self.kernel();
        let open = unit.open_bindings();
        if open.is_empty() {
            return cx.commit(start);
        }
        cx.rollback(start);
        cx.forget_attempt();
        cx.keep_monomorphic(open.iter().map(|&it| unit.site(it).node));
        let start = cx.checkpoint();
        infer(cx);
        cx.keep_monomorphic([]);
        if cx.error_count() == errors {
            return cx.commit(start);
        }
        // An editor still wants the types that the first attempt found.
        cx.rollback(start);
        cx.forget_attempt();
        infer(cx);
    }
}

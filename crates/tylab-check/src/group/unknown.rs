//! What a binding group tells its unit of inference about the unknown things that it uses.

use tylab_hir::{Pat, Type, TypeVar, Value};
use tylab_infer::Infer;
use tylab_names::known;

use super::Group;
use crate::declared::missing_in;

impl Group<'_> {
    pub(super) fn state_needs(&self, cx: &mut Infer<'_>) {
        cx.need(self.shared_needs.iter().copied());
        if self.module.unknowns.is_none() {
            return;
        }
        for value in self.values() {
            cx.need(missing_in(&self.module.hir, value));
            if hides_givens(value) {
                cx.table.hide_givens();
            }
        }
    }

    /// Whether an unknown constructor may refine a variable of a signature.
    pub(super) fn may_match_on_gadt(&self) -> bool {
        let has_variables = |value: &Value| !value.body.all::<TypeVar>().is_empty();
        self.module.unknowns.is_some()
            && self.values().any(|it| has_variables(it) && matches_unknown(it))
    }
}

fn matches_unknown(value: &Value) -> bool {
    value.body.all::<Pat>().values().any(|pat| matches!(pat, Pat::Error(_)))
}

/// An unknown constructor may be that of a GADT, and an unknown predicate an equality.
fn hides_givens(value: &Value) -> bool {
    let body = &value.body;
    let is_unknown = |&predicate: &_| {
        let head = if let Type::Apply { head, .. } = body[predicate] { head } else { predicate };
        matches!(body[head], Type::Con(name) if name.module() == known::UNKNOWN)
    };
    let gives_unknown = |ty: &Type| matches!(*ty, Type::Forall { context, .. } if body[context].iter().any(is_unknown));
    matches_unknown(value) || body.all::<Type>().values().any(gives_unknown)
}

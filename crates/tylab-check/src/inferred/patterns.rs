//! Warnings about the patterns of accepted bindings.

use tylab_desugar::pattern_warnings;
use tylab_diagnostics::Diagnostic;
use tylab_hir::Value;
use tylab_project::Dialect;
use tylab_syntax::Extension;
use tylab_threads::{Threads, guarded};

use super::HaskellModule;

/// The library's partial functions are meant to be, and entities have patterns of their own kind.
pub(crate) fn warnings(module: &HaskellModule, threads: Threads<'_>) -> Vec<Diagnostic> {
    if module.hir.id.is_bundled() || module.dialect == Dialect::Subtyping {
        return Vec::new();
    }
    let matchers: Vec<_> = module.hir.pattern_synonyms.iter().map(|it| it.matcher).collect();
    let values = module.hir.values.iter().filter(|(id, _)| matchers.binary_search(id).is_err());
    let accepted: Vec<_> = values.filter(|(id, _)| module.is_accepted(*id)).collect();
    let of_each = threads.map(accepted.len(), |at| module.pattern_warnings(accepted[at].1));
    of_each.into_iter().flatten().collect()
}

impl HaskellModule {
    /// The warnings about the matches in `value`.
    pub fn pattern_warnings(&self, value: &Value) -> Vec<Diagnostic> {
        let strings_are_lists = !self.hir.extensions.has(Extension::OverloadedStrings);
        guarded(value.span, || pattern_warnings(&self.env, value, strings_are_lists))
            .unwrap_or_else(|fault| vec![fault.owned_by(value.owner)])
    }
}

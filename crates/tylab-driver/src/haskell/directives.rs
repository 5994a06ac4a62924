//! The directives that apply to a module: its own `.type` file and those of all that it imports.

use tylab_diagnostics::Diagnostic;
use tylab_top::Directives;

use super::HaskellModule;
use crate::Spec;
use crate::engines::Algorithm;

impl Spec {
    /// Whether `.type` files are read. Only `top` obeys them, also when `auto` has picked it.
    pub(crate) fn reads_directives(&self) -> bool {
        match self.algorithm() {
            Algorithm::Top(top) => top.obeys_directives(),
            other => matches!(other, Algorithm::Auto),
        }
    }
}

impl HaskellModule {
    /// Checks the module's directive file, before any of its bindings is inferred.
    pub(super) fn read_directives(&mut self) -> Vec<Diagnostic> {
        let imports: Vec<&Directives> = self.imports.iter().map(|it| &it.module.in_force).collect();
        let (in_force, diagnostics) = Directives::read(
            &self.hir,
            &self.env,
            &self.language,
            self.directives.as_ref(),
            &imports,
        );
        self.in_force = in_force;
        diagnostics
    }
}

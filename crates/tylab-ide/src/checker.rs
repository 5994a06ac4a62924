//! What this crate asks of the session above it.

use std::path::Path;

use tylab_check::{CheckedModule, Report};
use tylab_diagnostics::{Diagnostic, Edit};

/// Checks modules on request. An edit is offered only after a check of its result.
pub trait Checker {
    /// The check of `file` and of all modules that belong with it, such as those of its package.
    fn check_project(&mut self, file: &Path) -> Report;

    /// The check of `roots` as it would be if some files had these `texts`. Nothing is changed.
    fn check_with(&mut self, roots: &[&Path], texts: &[(&Path, &str)]) -> Report;
}

/// Whether `edits` to the file of `module` bring no new error of those that `count`.
pub(crate) fn is_harmless(
    checker: &mut dyn Checker,
    module: &CheckedModule,
    edits: &[Edit],
    count: impl Fn(&Diagnostic) -> bool,
) -> bool {
    let Some(edited) = module.source().edited(edits) else { return false };
    let report = checker.check_with(&[module.path()], &[(module.path(), edited.text())]);
    let errors = |module: &CheckedModule| {
        module.diagnostics().iter().filter(|it| it.is_error() && count(it)).count()
    };
    report.modules().first().is_some_and(|after| errors(after) <= errors(module))
}

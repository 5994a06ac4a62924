//! Checking an expression in the scope of a module.

use std::sync::Arc;

use tylab_names::{Name, Symbol};

use super::{HaskellModule, Imported, front, schedule, verdicts};
use crate::load::Source;
use crate::session::{Cancel, Context};
use crate::workers::{Crew, guarded};
use crate::{CheckedModule, Report, Session, Statistics, geomlab};

/// What messages give as the expression's file.
const PATH: &str = "<expression>";

/// The variable that an expression's module binds to it.
pub(crate) fn binding_of(module: &HaskellModule) -> Name {
    module.hir.id.name("it")
}

impl Session {
    /// Checks an expression, which sees all that the top level of the report's first module
    /// sees. The new report starts with a module that binds `it` to the expression. Ambiguous types
    /// are defaulted as at GHCi's prompt.
    pub fn check_expression(&self, report: &Report, text: &str) -> Report {
        let Some(home) = report.modules().first() else { return report.clone() };
        let Some(source) = Source::of_text(PATH, text, home.source.dialect) else {
            return report.clone();
        };
        let context =
            Context { settings: self.settings(), crew: Crew::ALONE, cancel: &Cancel::new() };
        let checked = match (home.haskell(), home.geomlab()) {
            (Some(home), _) => guarded(source.start(), || check(&source, home, context)),
            (_, Some(_)) => {
                guarded(source.start(), || geomlab::check_expression(&source, home, context))
            }
            _ => return report.clone(),
        };
        let checked =
            checked.unwrap_or_else(|fault| CheckedModule::failed(&source, home.engine(), *fault));
        let statistics = checked.statistics().clone();
        let modules = [Arc::new(checked)].into_iter().chain(report.modules().iter().cloned());
        Report::new(modules.collect(), 1, report.unreadable().to_vec(), statistics)
    }
}

fn check(source: &Source, home: &Arc<HaskellModule>, context: Context<'_>) -> CheckedModule {
    let (file, text) = (source.text().id(), source.text().text());
    let parse = tylab_syntax::parse_expression(file, text, 0..text.len(), home.hir.extensions);
    let hir = home.hir.for_expression(source.id.name("it"), file, &parse);
    let imports = vec![Imported { name: Symbol::new(home.hir.id.as_str()), module: home.clone() }];
    let mut statistics = Statistics::default();
    let (mut module, diagnostics) = front::declare(source, hir, imports, context, &mut statistics);
    module.language.monomorphism_restriction = true;
    module.language.extended_defaults = true;
    if let Some(defaults) = home.env.defaults() {
        module.env.set_defaults(defaults.to_vec());
    }
    schedule::infer_all(&module, None, context);
    verdicts::gather(source, module, diagnostics, statistics, context.settings)
}

//! Checking an expression in the scope of a module.

mod definitions;

use std::sync::Arc;

use tylab_names::{Name, Symbol};

use super::{HaskellModule, Imported, front, schedule, verdicts};
use crate::load::Source;
use crate::panics::guarded;
use crate::session::{Cancel, Context};
use crate::workers::Crew;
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
        self.expression(report, text, true)
    }

    /// The same, but `it` gets the expression's most general type, and so may not be fit to run.
    pub fn infer_expression(&self, report: &Report, text: &str) -> Report {
        self.expression(report, text, false)
    }

    fn expression(&self, report: &Report, text: &str, is_restricted: bool) -> Report {
        extend_report(self, report, PATH, text, |source, home, context| {
            let Some(module) = home.haskell() else {
                return home.geomlab().map(|_| geomlab::check_expression(source, home, context));
            };
            let (file, text) = (source.text().id(), source.text().text());
            let parse =
                tylab_syntax::parse_expression(file, text, 0..text.len(), module.hir.extensions);
            let hir = module.hir.for_expression(source.id.name("it"), file, &parse);
            Some(infer_continuation(
                source,
                hir,
                vec![home_import(module)],
                module,
                is_restricted,
                context,
            ))
        })
    }
}

/// `report`, with what `check` makes of `text` and of the first module put before that module.
fn extend_report(
    session: &Session,
    report: &Report,
    path: &str,
    text: &str,
    check: impl FnOnce(&Source, &CheckedModule, Context<'_>) -> Option<CheckedModule>,
) -> Report {
    let Some(home) = report.modules().first() else { return report.clone() };
    let Some(source) = Source::of_text(path, text, home.source.dialect) else {
        return report.clone();
    };
    let context =
        Context { settings: session.settings(), crew: Crew::ALONE, cancel: &Cancel::new() };
    let checked = match guarded(source.start(), || check(&source, home, context)) {
        Ok(Some(checked)) => checked,
        Ok(None) => return report.clone(),
        Err(fault) => CheckedModule::failed(&source, home.engine(), *fault),
    };
    let statistics = checked.statistics().clone();
    let modules = [Arc::new(checked)].into_iter().chain(report.modules().iter().cloned());
    Report::new(modules.collect(), 1, report.unreadable().to_vec(), statistics)
}

fn home_import(home: &Arc<HaskellModule>) -> Imported {
    Imported { name: Symbol::new(home.hir.id.as_str()), module: home.clone() }
}

/// Infers a module that continues `home`.
fn infer_continuation(
    source: &Source,
    hir: tylab_hir::Module,
    imports: Vec<Imported>,
    home: &HaskellModule,
    is_restricted: bool,
    context: Context<'_>,
) -> CheckedModule {
    let mut statistics = Statistics::default();
    let (mut module, diagnostics) = front::declare(source, hir, imports, context, &mut statistics);
    module.language.monomorphism_restriction = is_restricted;
    module.language.extended_defaults = true;
    if let Some(defaults) = home.env.defaults().filter(|_| module.env.defaults().is_none()) {
        module.env.set_defaults(defaults.to_vec());
    }
    schedule::infer_all(&module, None, context);
    verdicts::gather(source, module, diagnostics, statistics, context)
}

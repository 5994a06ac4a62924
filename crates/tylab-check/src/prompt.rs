//! Expressions and definitions that continue a checked module, as those at a prompt do.

use std::sync::Arc;

use tylab_diagnostics::Diagnostic;
use tylab_hir::{Header, Outline};
use tylab_names::{Name, Symbol};
use tylab_project::{Source, codes};
use tylab_threads::guarded;

use crate::context::Context;
use crate::declared::{self, Declared, Imported, bundled};
use crate::findings::Findings;
use crate::geomlab;
use crate::inferred::{HaskellModule, gather};
use crate::module::CheckedModule;
use crate::report::Report;
use crate::statistics::Statistics;

/// Whether the monomorphism restriction applies, and with it defaulting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Typed {
    ToRun,
    MostGenerally,
}

/// The variable that an expression's module binds to it.
pub fn binding_of(module: &Declared) -> Name {
    module.hir.id.name("it")
}

/// `report`, after a module that binds `it` to an expression in the scope of its first module.
pub fn expression(report: &Report, text: &str, typed: Typed, context: Context<'_>) -> Report {
    extend_report(report, "<expression>", text, |source, home| {
        if home.geomlab().is_some() {
            let (findings, module) =
                geomlab::check_expression(source.text(), &home.source, context);
            let mut checked =
                CheckedModule::new(source, context.engine_for(&home.source).name(), findings);
            checked.source.language = home.language();
            return Some(CheckedModule { geomlab: Some(Arc::new(module)), ..checked });
        }
        let home = home.haskell()?.declared();
        let (file, text) = (source.text().id(), source.text().text());
        let parse = tylab_syntax::parse_expression(file, text, 0..text.len(), home.hir.extensions);
        let hir = home.hir.for_expression(source.id.name("it"), file, &parse);
        Some(continuation(source, hir, Vec::new(), home, typed, context))
    })
}

/// `report`, after a module of declarations and imports in the scope of its first module.
pub fn definitions(report: &Report, text: &str, context: Context<'_>) -> Report {
    let path = format!("<definition {}>", report.modules().len());
    extend_report(report, &path, text, |source, home| {
        Some(check_definitions(source, home.haskell()?.declared(), report, context))
    })
}

/// `report`, with what `check` makes of `text` and of the first module put before that module.
fn extend_report(
    report: &Report,
    path: &str,
    text: &str,
    check: impl FnOnce(&Source, &CheckedModule) -> Option<CheckedModule>,
) -> Report {
    let Some(home) = report.modules().first() else { return report.clone() };
    let Some(source) = Source::of_text(path, text, home.source.dialect) else {
        return report.clone();
    };
    let checked = match guarded(source.start(), || check(&source, home)) {
        Ok(Some(checked)) => checked,
        Ok(None) => return report.clone(),
        Err(fault) => CheckedModule::failed(&source, home.engine(), *fault),
    };
    let statistics = checked.statistics().clone();
    let modules = [Arc::new(checked)].into_iter().chain(report.all_modules().iter().cloned());
    Report::new(modules.collect(), 1, report.unreadable().to_vec(), statistics)
}

fn check_definitions(
    source: &Source,
    home: &Arc<Declared>,
    report: &Report,
    context: Context<'_>,
) -> CheckedModule {
    let options = tylab_syntax::Options::new().extensions(home.hir.extensions);
    let parse = tylab_syntax::parse(source.text().id(), source.text().text(), options);
    let (mut imports, mut missing) = (Vec::new(), Vec::new());
    for (name, span) in Header::read(&parse).dependencies(None) {
        let loaded = report
            .modules()
            .iter()
            .filter_map(|it| Some(it.haskell()?.declared()))
            .find(|it| it.hir.id.as_str() == name.as_str());
        match loaded.cloned().or_else(|| bundled::interface(source.dialect.bundled(name)?)) {
            Some(module) => imports.push(Imported { name, module }),
            None => {
                let message = format!("`{name}` is neither loaded nor in the library");
                missing.push(Diagnostic::error(codes::MISSING_MODULE, span, message));
            }
        }
    }
    let exports_of =
        |name| Some(imports.iter().find(|it| it.name == name)?.module.hir.exports.clone());
    let options = tylab_hir::Options::new(source.id).prelude(None);
    let outline = Outline::within(Some(&home.hir.scope), &parse, &options, &exports_of);
    let values = outline.values(0..outline.value_count());
    let mut hir = outline.finish(vec![values]);
    hir.diagnostics.extend(missing);
    continuation(source, hir, imports, home, Typed::MostGenerally, context)
}

/// Declares and infers a module that continues `home`.
fn continuation(
    source: &Source,
    hir: tylab_hir::Module,
    mut imports: Vec<Imported>,
    home: &Arc<Declared>,
    typed: Typed,
    context: Context<'_>,
) -> CheckedModule {
    imports.push(Imported { name: Symbol::new(home.hir.id.as_str()), module: home.clone() });
    let mut statistics = Statistics::default();
    let (mut module, diagnostics) =
        declared::declare(source, hir, imports, context, &mut statistics);
    module.language.monomorphism_restriction = typed == Typed::ToRun;
    module.language.extended_defaults = true;
    if let Some(defaults) = home.env.defaults().filter(|_| module.env.defaults().is_none()) {
        module.env.set_defaults(defaults.to_vec());
    }
    let module = HaskellModule::new(Arc::new(module));
    module.infer(None, context);
    let certificates = context.certify.then(|| module.certify_generated(context.threads));
    let findings = Findings { diagnostics, statistics, ..Findings::default() };
    let findings = gather(&module, findings, certificates.as_ref(), context.threads);
    let checked = CheckedModule::new(source, module.engine.name(), findings);
    CheckedModule { haskell: Some(Arc::new(module)), ..checked }
}

//! Definitions that continue a module, as those at a prompt do.

use std::sync::Arc;

use tylab_diagnostics::Diagnostic;
use tylab_hir::{Header, Outline};

use super::{extend_report, home_import, infer_continuation};
use crate::haskell::{HaskellModule, Imported, bundled};
use crate::load::Source;
use crate::session::Context;
use crate::{CheckedModule, Report, Session, codes};

impl Session {
    /// Checks declarations and imports that see, and may shadow, all that the top level of the
    /// report's first module sees. The new report starts with their module, and so can be continued.
    pub fn check_definitions(&self, report: &Report, text: &str) -> Report {
        let path = format!("<definition {}>", report.modules().len());
        extend_report(self, report, &path, text, |source, home, context| {
            Some(check(source, home.haskell()?, report, context))
        })
    }
}

fn check(
    source: &Source,
    home: &Arc<HaskellModule>,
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
            .filter_map(|it| it.haskell())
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
    imports.push(home_import(home));
    infer_continuation(source, hir, imports, home, false, context)
}

//! The stages of checking one module. A scheduler may run them apart; [`check`] runs them in a row.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_hir::index;
use tylab_names::{ModuleId, Name};
use tylab_project::Source;
use tylab_project::load::unreadable_packages;
use tylab_syntax::{Language, Parse};

use crate::context::Context;
use crate::declared::{self, Declared, Depth, Imported};
use crate::findings::Findings;
use crate::geomlab;
use crate::inferred::{HaskellModule, boot_disagreements, gather, pattern_warnings};
use crate::module::CheckedModule;
use crate::statistics::{Stage, Statistics};

/// A smaller module is checked on one thread.
const BYTES_WORTH_SPLITTING: usize = 24 << 10;

/// What the first stage makes of a module.
pub enum Begun {
    /// A Haskell module, which is still to be inferred and finished.
    Declared(Box<Underway>),
    /// A GeomLab file, which has no stages, or a file that the engine does not read.
    Finished(Box<CheckedModule>),
}

/// A Haskell module between its stages.
pub struct Underway {
    module: HaskellModule,
    findings: Findings,
}

/// A Haskell module's tree, and the time that it took.
pub struct Parsed<'a>(Parse<'a>, Statistics);

/// The half of the first stage that needs no import. `None` if the module is not Haskell.
pub fn parse<'a>(source: &'a Source, context: Context<'_>) -> Option<Parsed<'a>> {
    (source.language == Language::Haskell).then(|| parse_haskell(source, context))
}

fn parse_haskell<'a>(source: &'a Source, context: Context<'_>) -> Parsed<'a> {
    let (threads, mut statistics) =
        (sized_for(source.text().text(), context).threads, Statistics::default());
    let parse = statistics.timed(Stage::Parse, || declared::parse(source, Depth::Whole, threads));
    Parsed(parse, statistics)
}

/// The first stage. It needs only what the `imports` declare.
pub fn declare(source: &Source, imports: Vec<Imported>, context: Context<'_>) -> Begun {
    declare_parsed(source, None, imports, context)
}

/// The same for a module that may have been [parsed](parse) already.
pub fn declare_parsed(
    source: &Source,
    parsed: Option<Parsed<'_>>,
    imports: Vec<Imported>,
    context: Context<'_>,
) -> Begun {
    let engine = context.engine_for(source);
    if let Some(refusal) = engine.refusal(source.language, source.start()) {
        return Begun::Finished(Box::new(CheckedModule::failed(source, engine.name(), refusal)));
    }
    if source.language == Language::GeomLab {
        let (findings, module) = geomlab::check(source, context);
        let checked = CheckedModule::new(source, engine.name(), findings);
        return Begun::Finished(Box::new(CheckedModule {
            geomlab: Some(Arc::new(module)),
            ..checked
        }));
    }
    Begun::Declared(Box::new(read(source, parsed, imports, context, |_| {})))
}

fn read(
    source: &Source,
    parsed: Option<Parsed<'_>>,
    imports: Vec<Imported>,
    context: Context<'_>,
    adjust: impl FnOnce(&mut Declared),
) -> Underway {
    let Parsed(parse, mut statistics) = parsed.unwrap_or_else(|| parse_haskell(source, context));
    let context = sized_for(source.text().text(), context);
    let (mut module, diagnostics) =
        declared::read_parsed(source, parse, imports, Depth::Whole, context, &mut statistics);
    adjust(&mut module);
    Underway::new(source, module, diagnostics, statistics)
}

fn sized_for<'a>(text: &str, context: Context<'a>) -> Context<'a> {
    Context { threads: context.threads.only_if(text.len() >= BYTES_WORTH_SPLITTING), ..context }
}

impl Underway {
    fn new(
        source: &Source,
        module: Declared,
        diagnostics: Vec<Diagnostic>,
        statistics: Statistics,
    ) -> Underway {
        let diagnostics = source.diagnostics.iter().cloned().chain(diagnostics).collect();
        let findings = Findings { diagnostics, statistics, ..Findings::default() };
        Underway { module: HaskellModule::new(Arc::new(module)), findings }
    }

    /// What importers need in order to be declared.
    pub fn declared(&self) -> &Arc<Declared> {
        self.module.declared()
    }

    /// The errors and warnings so far.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.findings.diagnostics
    }

    /// The other modules that must be inferred before this one: those that define a variable that
    /// it uses, and whose type is not known yet.
    pub fn awaited_modules(&self) -> FxHashSet<ModuleId> {
        let Declared { hir, env, .. } = &*self.module;
        let is_foreign = |name: &&Name| name.module() != hir.id && !name.module().is_bundled();
        let mentions = hir.values.values().flat_map(|value| &value.mentions).filter(is_foreign);
        mentions.filter(|&&name| env.value(name).is_none()).map(|name| name.module()).collect()
    }

    /// The second stage. It takes from the `previous` result what still holds.
    pub fn infer(&mut self, previous: Option<&CheckedModule>, context: Context<'_>) {
        let Underway { module, findings } = self;
        let context = sized_for(module.source.text(), context);
        let previous = previous.and_then(CheckedModule::haskell).map(Arc::as_ref);
        findings.statistics.timed(Stage::Infer, || module.infer(previous, context));
    }

    /// The last stage.
    pub fn finish(self, source: &Source, context: Context<'_>) -> CheckedModule {
        let Underway { module, mut findings } = self;
        let threads = sized_for(module.source.text(), context).threads;
        let warnings = || pattern_warnings(&module, threads);
        findings.diagnostics.extend(findings.statistics.timed(Stage::Patterns, warnings));
        // What a declaration with an error stands for is not known.
        if !findings.diagnostics.iter().any(Diagnostic::is_error) {
            findings.diagnostics.extend(boot_disagreements(&module));
        }
        let mut certificates = context.certify.then(|| module.certify_generated(threads));
        // A declaration with an error or an unknown part may lack what its generated code needs.
        if let Some(certificates) = &mut certificates
            && module.unknowns.is_none()
            && !findings.diagnostics.iter().any(Diagnostic::is_error)
        {
            findings.diagnostics.append(&mut certificates.refusals);
        }
        let fault = module.reach.as_ref().and_then(|it| it.fault());
        findings.diagnostics.extend(fault.map(|it| unreadable_packages(it, source.start())));
        let findings = gather(&module, findings, certificates.as_ref(), threads);
        let checked = CheckedModule::new(source, module.engine.name(), findings);
        CheckedModule { haskell: Some(Arc::new(module)), ..checked }
    }

    fn infer_and_finish(
        mut self,
        source: &Source,
        previous: Option<&CheckedModule>,
        context: Context<'_>,
    ) -> CheckedModule {
        self.infer(previous, context);
        self.finish(source, context)
    }
}

/// Checks a module whose imports are wholly checked.
pub fn check(
    source: &Source,
    imports: Vec<Imported>,
    previous: Option<&CheckedModule>,
    context: Context<'_>,
) -> CheckedModule {
    match declare(source, imports, context) {
        Begun::Declared(underway) => underway.infer_and_finish(source, previous, context),
        Begun::Finished(checked) => *checked,
    }
}

/// Checks a part of the module `whole`, in which the `stubs` keep the types that they have there.
pub fn check_slice(
    source: &Source,
    imports: Vec<Imported>,
    whole: &Declared,
    stubs: &FxHashSet<Name>,
    context: Context<'_>,
) -> CheckedModule {
    let keep_types = |module: &mut Declared| {
        for &stub in stubs {
            if let Some((id, value)) = module.hir.value(stub).zip(whole.env.value(stub)) {
                module.env.declare(stub, value.clone());
                module.broken[index(id)] = true;
            }
        }
    };
    read(source, None, imports, context, keep_types).infer_and_finish(source, None, context)
}

#[cfg(test)]
mod tests {
    use tylab_engines::Spec;
    use tylab_project::Dialect;
    use tylab_threads::Threads;

    use super::*;
    use crate::context::Cancel;
    use crate::detail::Detail;
    use crate::refusal::REFUSED;

    #[test]
    fn a_reported_type_that_the_core_does_not_have_is_an_internal_error() {
        let (engine, cancel) = (&Spec::default(), &Cancel::new());
        let context = Context { engine, certify: false, threads: Threads::ONE, cancel };
        let [honest, other] = ["f x = x", "f x = f x"].map(|text| {
            let source = Source::of_text("A.hs", text, Dialect::Standard).unwrap();
            check(&source, Vec::new(), None, context).haskell().unwrap().clone()
        });
        let (group, outcome) = honest.retype(0, Detail::Typing);
        let typing = outcome.typing.unwrap();
        group.certify(typing.clone(), &outcome.bindings).unwrap();
        let too_general = other.retype(0, Detail::Types).1.bindings;
        assert_eq!(group.certify(typing, &too_general).unwrap_err().code, REFUSED);
    }
}

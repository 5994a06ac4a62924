//! Checking a GeomLab file.

use rustc_hash::FxHashSet;
use tylab_core::Refusal;
use tylab_diagnostics::{Diagnostic, SourceFile, Span};
use tylab_engines::{Algorithm, Spec, Status};
use tylab_geomlab::{Checked, Program, Statement, Types, Verdict, language};
use tylab_infer::Outcome;
use tylab_kernel::{Engine, Unit};
use tylab_names::Symbol;
use tylab_project::{Source, codes};
use tylab_types::Kind;

use crate::context::Context;
use crate::detail::Detail;
use crate::findings::{Binding, Declaration, Findings, Shown};
use crate::refusal::refused;
use crate::statistics::Stage;

/// A GeomLab file with an engine's verdicts.
pub struct GeomLabModule {
    /// Its statements, desugared.
    pub program: Program,
    /// The verdicts on them.
    pub checked: Checked,
    /// The engine, which is never `auto`.
    engine: Spec,
}

fn engine_of(spec: &Spec) -> (&dyn Engine, Types) {
    match spec.algorithm() {
        Algorithm::WholeModule(engine) => (engine, Types::Structural),
        Algorithm::Kernel(engine) => (&**engine, Types::Plain),
        _ => unreachable!("the registry lets only kernel engines read GeomLab"),
    }
}

pub(crate) fn check(source: &Source, context: Context<'_>) -> (Findings, GeomLabModule) {
    let (file, text) = (source.text().id(), source.text().text());
    check_program(source, || Program::with_loaded(file, text, &source.loaded, None), context)
}

/// Checks `home` again with `expression` as its last statement. The result is the expression's: it
/// has the errors of all that the expression needs, and no others.
pub(crate) fn check_expression(
    text: &SourceFile,
    home: &Source,
    context: Context<'_>,
) -> (Findings, GeomLabModule) {
    let file = home.text();
    let expression = Some((text.id(), text.text()));
    let read = || Program::with_loaded(file.id(), file.text(), &home.loaded, expression);
    let (mut findings, module) = check_program(home, read, context);
    let statements = module.program.statements();
    let last = statements.len() - 1;
    let needed = module.program.needed_by([last]).into_iter();
    let faulty: FxHashSet<_> = needed
        .filter(|&it| !module.checked.is_accepted(it))
        .filter_map(|it| statements[it].defines())
        .collect();
    let matters = |it: &Diagnostic| {
        it.span.file() == text.id()
            || is_failed_load(it)
            || it.owner.is_some_and(|it| faulty.contains(&it))
    };
    findings.diagnostics.retain(matters);
    findings.bindings = vec![module.binding(last, Symbol::new("it"), None)];
    findings.declarations.clear();
    (findings, module)
}

fn check_program(
    source: &Source,
    read: impl FnOnce() -> Program,
    context: Context<'_>,
) -> (Findings, GeomLabModule) {
    let spec = context.engine_for(source);
    let (engine, types) = engine_of(spec);
    let mut result = Findings { diagnostics: source.diagnostics.clone(), ..Findings::default() };
    let statistics = &mut result.statistics;
    let program = statistics.timed(Stage::Parse, read);
    let checked =
        statistics.timed(Stage::Infer, || program.check(engine, types, source.text().text()));
    checked.counts().iter().for_each(|&(name, count)| statistics.add_work(name, count));
    statistics.units_inferred += program.units().count();
    // A file that could not be loaded may be what defines the unknown names.
    let lacks_a_file = source.diagnostics.iter().any(is_failed_load);
    let is_excused =
        |it: &Diagnostic| lacks_a_file && it.code == tylab_geomlab::codes::UNKNOWN_NAME;
    result.diagnostics.extend(checked.diagnostics().iter().filter(|it| !is_excused(it)).cloned());
    let is_own = |span: Span| span.file() == source.text().id();
    result.declarations =
        program.aliases().iter().filter(|it| is_own(it.span)).map(declaration).collect();

    let module = GeomLabModule { program, checked, engine: spec.clone() };
    let certified = context.certify.then(|| match types {
        Types::Plain => module.certify(&mut result.diagnostics),
        _ => vec![false; module.program.statements().len()],
    });
    let binding = |(index, statement): (usize, &Statement)| {
        let name = statement.defines().filter(|_| is_own(statement.span()))?;
        Some(module.binding(index, name, certified.as_ref().map(|all| all[index])))
    };
    result.bindings = module.program.statements().iter().enumerate().filter_map(binding).collect();
    (result, module)
}

fn is_failed_load(diagnostic: &Diagnostic) -> bool {
    [codes::NOT_LOADED, codes::CIRCLE_OF_LOADS].contains(&diagnostic.code)
}

fn declaration(alias: &tylab_geomlab::Alias) -> Declaration {
    let kind = |count| (0..count).fold(Kind::STAR, |kind, _| Kind::arrow(Kind::STAR, kind));
    let status = if alias.parameters.is_some() { Status::Accepted } else { Status::Rejected };
    Declaration { name: alias.name, span: alias.span, status, kind: alias.parameters.map(kind) }
}

impl GeomLabModule {
    fn binding(&self, index: usize, name: Symbol, certified: Option<bool>) -> Binding {
        let (status, ty) = match &self.checked.verdicts()[index] {
            Verdict::Accepted(it) => (Status::Accepted, Some(Shown::Inferred(it.clone()))),
            Verdict::Unsupported => (Status::Unsupported, None),
            _ => (Status::Rejected, None),
        };
        let (statement, engine) = (&self.program.statements()[index], self.engine.name());
        let (span, has_signature) = (statement.span(), statement.is_annotated());
        Binding {
            name,
            span,
            status,
            ty,
            engine,
            certified,
            uses_faulty: false,
            has_signature,
            is_member: false,
            needs: Vec::new(),
            causes: Vec::new(),
        }
    }

    /// Infers a statement once more, with those that are mutually recursive with it, to learn more
    /// than a check keeps. One with an error of syntax or scope has no unit.
    pub(crate) fn retype(&self, statement: usize, detail: Detail) -> Option<(&Unit, Outcome)> {
        let unit = self.program.unit(statement)?;
        let mut cx = detail.kept_by(self.checked.new_unit());
        engine_of(&self.engine).0.infer(&mut cx, unit);
        Some((unit, cx.finish()))
    }

    /// The same with a trace, whose steps quote `file` if the statement is written there.
    pub(crate) fn trace(&self, statement: usize, file: &SourceFile) -> Option<Outcome> {
        let is_in_file = self.program.statements().get(statement)?.span().file() == file.id();
        let text = if is_in_file { file.text() } else { "" };
        let mut cx = Detail::Trace.kept_by(self.checked.new_unit().with_source(text));
        engine_of(&self.engine).0.infer(&mut cx, self.program.unit(statement)?);
        Some(cx.finish())
    }

    /// The accepted statements, by the unit that holds them.
    fn accepted_groups(&self) -> impl Iterator<Item = &[usize]> {
        self.program.groups().filter(|members| self.checked.is_accepted(members[0]))
    }

    fn core(&self, members: &[usize]) -> Option<Result<tylab_core::Program, Refusal>> {
        let (unit, outcome) = self.retype(members[0], Detail::Typing)?;
        let reported =
            members.iter().filter_map(|&member| match &self.checked.verdicts()[member] {
                Verdict::Accepted(it) => Some((it.name, it.value.scheme.clone())),
                _ => None,
            });
        let core = tylab_core::elaborate(self.checked.env(), language(), unit, outcome.typing?);
        Some(core.and_then(|mut core| core.claim(reported).map(|()| core)))
    }

    /// Says for each statement whether the core checker verifies its type.
    fn certify(&self, diagnostics: &mut Vec<Diagnostic>) -> Vec<bool> {
        let mut certified = vec![false; self.program.statements().len()];
        for members in self.accepted_groups() {
            match self.core(members).map(|core| tylab_core::check(self.checked.env(), &core?)) {
                Some(Ok(())) => members.iter().for_each(|&member| certified[member] = true),
                Some(Err(refusal)) => diagnostics.push(*refused(refusal, self.blamed(members))),
                None => {}
            }
        }
        certified
    }

    fn blamed(&self, members: &[usize]) -> (Span, Option<Symbol>) {
        let first = &self.program.statements()[members[0]];
        (first.span(), first.defines())
    }

    /// The core of the accepted statements. Structural types have none.
    pub(crate) fn dump_core(&self) -> Option<String> {
        let text = |core: Result<tylab_core::Program, Refusal>| match core {
            Ok(core) => core.to_string(),
            Err(refusal) => format!("-- {}\n", refusal.reason),
        };
        let parts = self.accepted_groups().filter_map(|it| self.core(it)).map(text);
        (!self.engine.is_structural()).then(|| parts.collect::<Vec<_>>().join("\n"))
    }
}

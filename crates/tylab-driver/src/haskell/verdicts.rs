//! From the verdicts on groups to what is reported of each binding and declaration.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::codes::is_about_exports;
use tylab_hir::{Definition, TypeDeclKind, Value, ValueId, ValueKind};
use tylab_names::{Name, Symbol};
use tylab_types::Scheme;

use super::HaskellModule;
use super::group::{Verdict, Work};
use crate::load::Source;
use crate::report::Shown;
use crate::session::Context;
use crate::workers::Crew;
use crate::{Binding, CheckedModule, Declaration, Statistics, Status};

pub(super) fn gather(
    source: &Source,
    module: HaskellModule,
    earlier_stages: Vec<Diagnostic>,
    statistics: Statistics,
    context: Context<'_>,
) -> CheckedModule {
    let certify = context.settings.certify;
    let mut checked = CheckedModule::new(source, module.engine.name());
    checked.statistics = statistics;
    checked.diagnostics.extend(earlier_stages);
    let errors = checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let faulty: FxHashSet<Symbol> = errors.filter_map(|error| error.owner).collect();
    checked.declarations = declarations(&module, &faulty);
    checked.bindings = bindings(&module, certify, context.crew);
    checked.bindings.extend(members(&module, &faulty, certify));
    checked.bindings.sort_by_key(|binding| binding.span.start());
    let verdicts = || module.verdicts.iter().filter_map(|verdict| verdict.get());
    verdicts().for_each(|verdict| count(&verdict.work, &mut checked.statistics));
    checked.diagnostics = in_source_order(&checked, verdicts());
    if module.engine.is_structural() {
        super::structural::explain_missing_classes(&mut checked);
    }
    checked.haskell = Some(Arc::new(module));
    checked
}

fn count(work: &Work, statistics: &mut Statistics) {
    match work {
        Work::Skipped => {}
        Work::Counted(counts) => {
            statistics.units_inferred += 1;
            counts.iter().for_each(|&(name, count)| statistics.add_work(name, count));
        }
    }
}

/// One group's diagnostics stay in their engine's order, as its first is the one it trusts most.
/// Missing instances come after the rest, which are wrong whatever instances there are.
/// Faults of the export list come last: they matter only once the definitions are right.
fn in_source_order<'a>(
    checked: &'a CheckedModule,
    verdicts: impl Iterator<Item = &'a Verdict>,
) -> Vec<Diagnostic> {
    let of_groups = verdicts.map(|verdict| &verdict.diagnostics[..]).filter(|run| !run.is_empty());
    let mut runs: Vec<&[Diagnostic]> = checked.diagnostics.chunks(1).chain(of_groups).collect();
    runs.sort_by_key(|run| {
        let Diagnostic { code, span, .. } = run[0];
        let is_about_instances = code.phase() == tylab_diagnostics::Phase::Class;
        (
            is_about_exports(code),
            is_about_instances,
            span.file() == checked.source().id(),
            span.start(),
        )
    });
    runs.concat()
}

/// The variables that declarations define: class methods and field selectors.
fn members(module: &HaskellModule, faulty: &FxHashSet<Symbol>, certify: bool) -> Vec<Binding> {
    let mut declared: Vec<(Name, Span)> = Vec::new();
    for declaration in module.hir.types.values() {
        match &declaration.kind {
            TypeDeclKind::Class(class) => {
                declared.extend(class.methods.iter().map(|it| (it.name, it.span)))
            }
            TypeDeclKind::Data(data) => {
                let fields = data.constructors.iter().flat_map(|it| &it.fields);
                declared.extend(fields.filter_map(|field| Some((field.name?, field.span))));
            }
            TypeDeclKind::Synonym(_) | TypeDeclKind::Entity(_) => {}
        }
    }
    let mut seen = FxHashSet::default();
    declared.retain(|(name, _)| module.hir.value(*name).is_none() && seen.insert(*name));
    let (engine, bottom) = (module.engine.name(), Scheme::bottom());
    let is_past_limit = certify && module.overwide_record().is_some();
    let member = |(name, span): (Name, Span)| {
        let scheme = &module.env.value(name).filter(|_| !faulty.contains(&name.ident()))?.scheme;
        // What a rejected declaration defines has any type, and no verdict.
        (*scheme != bottom).then(|| Binding {
            name: name.ident(),
            span,
            status: Status::Accepted,
            ty: Some(Shown::Scheme(scheme.clone())),
            engine,
            certified: certify
                .then(|| !is_past_limit && (faulty.is_empty() || is_sound_member(module, name))),
            has_signature: true,
            is_member: true,
        })
    };
    declared.into_iter().filter_map(member).collect()
}

fn declarations(module: &HaskellModule, faulty: &FxHashSet<Symbol>) -> Vec<Declaration> {
    let kinds: FxHashMap<_, _> = module.kinds.iter().copied().collect();
    let declaration = |declared: &tylab_hir::TypeDecl| {
        let name = declared.name.ident();
        let kind = kinds.get(&declared.name).copied().flatten().filter(|_| !faulty.contains(&name));
        let status = if kind.is_some() { Status::Accepted } else { Status::Rejected };
        Declaration { name, span: declared.name_span, status, kind }
    };
    module.hir.types.values().map(declaration).collect()
}

/// A module with an error has not had its generated code verified as a whole. A method has none.
fn is_sound_member(module: &HaskellModule, name: Name) -> bool {
    let is_sound = |program| tylab_core::check(&module.env, &program).is_ok();
    module.core_of_selector(name).is_none_or(|program| program.is_ok_and(is_sound))
}

fn bindings(module: &HaskellModule, certify: bool, crew: Crew<'_>) -> Vec<Binding> {
    let is_variable =
        |value: &Value| matches!(value.kind, ValueKind::Binding | ValueKind::Primitive(_));
    let mut defined = Vec::with_capacity(module.hir.values.len());
    for (id, value) in module.hir.values.iter().filter(|(_, value)| is_variable(value)) {
        defined.extend(value.definitions.iter().map(|&definition| (id, definition)));
    }
    crew.map(defined.len(), |n| binding(module, defined[n].0, defined[n].1, certify))
}

fn binding(module: &HaskellModule, id: ValueId, definition: Definition, certify: bool) -> Binding {
    let (value, name) = (&module.hir.values[id], definition.name);
    let verdict = module.group_of(id).and_then(|group| module.verdicts[group].get());
    let ty = match verdict {
        Some(verdict) => verdict.type_of(name).cloned().map(Shown::Inferred),
        None if module.is_accepted(id) => {
            module.env.value(name).map(|it| Shown::Scheme(it.scheme.clone()))
        }
        None => None,
    };
    Binding {
        name: name.ident(),
        span: value.body.span(definition.binder),
        status: match ty {
            Some(_) => Status::Accepted,
            None => verdict.map_or(Status::Rejected, |verdict| verdict.refusal),
        },
        engine: verdict.map_or(&module.engine, |verdict| &verdict.engine).name(),
        // A primitive has no definition that could be wrong.
        certified: certify.then(|| ty.is_some() && verdict.is_none_or(|it| it.certified)),
        has_signature: value.signature(definition).is_some(),
        is_member: false,
        ty,
    }
}

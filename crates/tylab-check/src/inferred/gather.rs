//! From the verdicts on groups to what is reported of each binding and declaration.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, FileId, Span};
use tylab_engines::Status;
use tylab_hir::codes::is_about_exports;
use tylab_hir::{Definition, TypeDeclKind, Value, ValueId, ValueKind, index};
use tylab_names::{Name, Symbol};
use tylab_threads::Threads;
use tylab_types::Scheme;

use super::{HaskellModule, holes, needs, synonyms};
use crate::declared::Certificates;
use crate::findings::{Binding, Declaration, Findings, Shown};
use crate::group::{Verdict, Work, structural};
use crate::statistics::Statistics;

/// Adds the verdicts to what the other stages have found. There are `certificates` for the generated
/// code exactly if certification was asked for.
pub(crate) fn gather(
    module: &HaskellModule,
    mut findings: Findings,
    certificates: Option<&Certificates>,
    threads: Threads<'_>,
) -> Findings {
    holes::describe(module, &mut findings.diagnostics);
    let errors = findings.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let faulty: FxHashSet<Symbol> = errors.filter_map(|error| error.owner).collect();
    findings.declarations = declarations(module, &faulty);
    findings.bindings = bindings(module, certificates, threads);
    findings.bindings.extend(members(module, &faulty, certificates));
    findings.bindings.extend(synonyms::bindings(module, certificates));
    findings.bindings.sort_by_key(|binding| binding.span.start());
    let echoing = synonyms::echoing_groups(module);
    let verdicts = || {
        let heard = module.verdicts.iter().enumerate().filter(|(at, _)| !echoing.contains(at));
        heard.filter_map(|(_, verdict)| verdict.get())
    };
    verdicts().for_each(|verdict| count(&verdict.work, &mut findings.statistics));
    findings.diagnostics = in_source_order(module.source.id(), &findings.diagnostics, verdicts());
    if module.engine.is_structural() && module.engine.is_class_free() {
        structural::explain_missing_classes(&module.source, &mut findings);
    }
    needs::explain(module, &mut findings);
    findings
}

impl HaskellModule {
    /// The verdict on the group of `value`, if it has been inferred.
    pub(crate) fn verdict_on(&self, value: ValueId) -> Option<&Verdict> {
        self.verdicts[self.group_of(value)?].get()
    }

    /// What is reported of one variable, without a certificate.
    pub(crate) fn binding_of(&self, value: ValueId, definition: Definition) -> Binding {
        binding(self, value, definition, None)
    }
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
    file: FileId,
    others: &'a [Diagnostic],
    verdicts: impl Iterator<Item = &'a Verdict>,
) -> Vec<Diagnostic> {
    let of_groups = verdicts.map(|verdict| &verdict.diagnostics[..]).filter(|run| !run.is_empty());
    let mut runs: Vec<&[Diagnostic]> = others.chunks(1).chain(of_groups).collect();
    runs.sort_by_key(|run| {
        let Diagnostic { code, span, .. } = run[0];
        let is_about_instances = code.phase() == tylab_diagnostics::Phase::Class;
        (is_about_exports(code), is_about_instances, span.file() == file, span.start())
    });
    runs.concat()
}

/// The variables that declarations define: class methods and field selectors.
fn members(
    module: &HaskellModule,
    faulty: &FxHashSet<Symbol>,
    certificates: Option<&Certificates>,
) -> Vec<Binding> {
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
            TypeDeclKind::Synonym(_) | TypeDeclKind::Entity(_) | TypeDeclKind::Family(_) => {}
        }
    }
    let mut seen = FxHashSet::default();
    declared.retain(|(name, _)| module.hir.value(*name).is_none() && seen.insert(*name));
    let (engine, bottom) = (module.engine.name(), Scheme::bottom());
    let member = |(name, span): (Name, Span)| {
        let scheme = &module.env.value(name).filter(|_| !faulty.contains(&name.ident()))?.scheme;
        // What a rejected declaration defines has any type, and no verdict.
        (*scheme != bottom).then(|| Binding {
            name: name.ident(),
            span,
            status: Status::Accepted,
            ty: Some(Shown::Scheme(scheme.clone())),
            engine,
            certified: certificates.map(|it| it.members.contains(&name)),
            uses_faulty: false,
            has_signature: true,
            is_member: true,
            needs: Vec::new(),
            causes: Vec::new(),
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
    module.hir.types.values().filter(|it| it.data_instance().is_none()).map(declaration).collect()
}

fn bindings(
    module: &HaskellModule,
    certificates: Option<&Certificates>,
    threads: Threads<'_>,
) -> Vec<Binding> {
    let is_variable =
        |value: &Value| matches!(value.kind, ValueKind::Binding | ValueKind::Primitive(_));
    let mut defined = Vec::with_capacity(module.hir.values.len());
    for (id, value) in module.hir.values.iter().filter(|(_, value)| is_variable(value)) {
        defined.extend(value.definitions.iter().map(|&definition| (id, definition)));
    }
    threads.map(defined.len(), |n| binding(module, defined[n].0, defined[n].1, certificates))
}

pub(super) fn binding(
    module: &HaskellModule,
    id: ValueId,
    definition: Definition,
    certificates: Option<&Certificates>,
) -> Binding {
    let (value, name) = (&module.hir.values[id], definition.name);
    let verdict = module.verdict_on(id);
    let ty = match verdict {
        Some(verdict) if verdict.accepts(id) => verdict.type_of(name).cloned().map(Shown::Inferred),
        Some(_) => None,
        None if module.is_accepted(id) => {
            module.env.value(name).map(|it| Shown::Scheme(it.scheme.clone()))
        }
        None => None,
    };
    let is_blamed =
        |verdict: &Verdict| verdict.diagnostics.iter().any(|it| it.owner == Some(value.owner));
    let needs = match module.unknowns.as_ref().and_then(|it| it.unchecked.get(&id)) {
        Some(needs) => needs.clone(),
        None if module.broken[index(id)] => Vec::new(),
        None => verdict.filter(|it| !is_blamed(it)).map(|it| it.needs.clone()).unwrap_or_default(),
    };
    // A primitive is in no group.
    let is_certified = |generated: &Certificates| match verdict {
        Some(verdict) => verdict.certified,
        None => generated.members.contains(&name),
    };
    Binding {
        name: name.ident(),
        span: value.body.span(definition.binder),
        status: match ty {
            Some(_) => Status::Accepted,
            None if !needs.is_empty() => Status::Unsupported,
            None => {
                verdict.filter(|it| it.needs.is_empty()).map_or(Status::Rejected, |it| it.refusal)
            }
        },
        engine: verdict.map_or(&module.engine, |verdict| &verdict.engine).name(),
        certified: certificates.map(|it| ty.is_some() && is_certified(it)),
        uses_faulty: verdict.is_some_and(|it| it.uses_faulty),
        has_signature: value.signature(definition).is_some(),
        is_member: false,
        needs,
        causes: Vec::new(),
        ty,
    }
}

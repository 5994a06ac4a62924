//! The structural engine on a Haskell module.
//!
//! A signature does not say which constructors a function takes, so the engine reads bodies: the
//! module's own in the order of their real uses, and those of the library that they reach. That
//! cuts across binding groups, so it is done once for the module, and each group takes its share.
//!
//! This file serves the report's rules, on Haskell without classes. `matches.rs` serves one-way flow.

mod matches;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Diagnostic, Phase, SourceFile};
use tylab_engines::Status;
use tylab_hir::{Namespace, Value, ValueKind};
use tylab_infer::{Infer, Outcome};
use tylab_kernel::{Expr, Unit};
use tylab_names::{Name, Symbol};
use tylab_project::Dialect;
use tylab_structural::{Source, Structural};

pub(crate) use self::matches::source;
use super::Group;
use crate::declared::{Declared, Structures, bundled};
use crate::findings::Findings;

/// Gives `cx` the types and the errors of one group.
pub(super) fn take_share(engine: &Structural, cx: &mut Infer<'_>, group: &Group<'_>) {
    let module = group.module;
    let has_classes = module.dialect == Dialect::Standard;
    let structures = module.structures.get_or_init(|| Structures::of(engine, module));
    if has_classes && cx.is_tracing() {
        // A check keeps no figures.
        let sources = [source(group, true)];
        matches::check(engine, cx, module, &sources);
        cx.retain_reported(|_| false);
    }
    for value in group.values() {
        if !has_classes && !is_plain(value) {
            cx.unsupported(value.span, "a method of a class", "top");
            continue;
        }
        let diagnostics = structures.diagnostics.get(&Some(value.owner)).into_iter().flatten();
        diagnostics.for_each(|diagnostic| _ = cx.report(diagnostic.clone()));
        for inferred in value.definitions.iter().filter_map(|it| structures.types.get(&it.name)) {
            Structural::trace(cx, inferred.name.ident(), &inferred.value);
            cx.define_value(inferred.name, inferred.value.clone(), Some(inferred.printed()));
        }
    }
    if group.members.values.first() == module.hir.value_groups[0].values.first() {
        structures.counts.iter().for_each(|&(what, count)| cx.count(what, count));
    }
}

fn is_plain(value: &Value) -> bool {
    matches!(value.kind, ValueKind::Binding)
}

impl Structures {
    /// Says of each of `sources` whether a match may fail in it.
    pub(crate) fn of_matches(
        engine: &Structural,
        module: &Declared,
        mut sources: Vec<Source>,
    ) -> Structures {
        let mut cx = module.new_unit();
        sources.extend(matches::selectors(module));
        matches::check(engine, &mut cx, module, &sources);
        Structures::from_outcome(cx.finish(), module)
    }

    fn of(engine: &Structural, module: &Declared) -> Structures {
        let groups = (0..module.hir.value_groups.len()).map(|at| Group::new(module, at));
        if module.dialect == Dialect::Standard {
            return Structures::of_matches(
                engine,
                module,
                groups.map(|it| source(&it, false)).collect(),
            );
        }
        let mut cx = module.new_unit();
        let mut units: Vec<Unit> = groups
            .filter(|group| group.values().all(is_plain))
            .map(|group| group.kernel())
            .collect();
        let imported: FxHashMap<_, _> =
            module.reached().into_iter().map(|it| (it.hir.id, it)).collect();

        let (mut seen, mut next) = (FxHashSet::default(), 0);
        while let Some(unit) = units.get(next) {
            let globals = unit
                .all::<Expr>()
                .filter_map(|(_, it)| if let Expr::Global(name) = it { Some(*name) } else { None });
            for name in globals.filter(|&name| seen.insert(name)).collect::<Vec<_>>() {
                let home = imported.get(&name.module()).and_then(|home| home.structures.get());
                match home.and_then(|structures| structures.types.get(&name)) {
                    Some(inferred) => cx.define_value(name, inferred.value.clone(), None),
                    None => units.extend(unwritten_body(module, name)),
                }
            }
            next += 1;
        }
        engine.infer_together(&mut cx, &units);
        Structures::from_outcome(cx.finish(), module)
    }

    fn from_outcome(outcome: Outcome, module: &Declared) -> Structures {
        let mut diagnostics = FxHashMap::<_, Vec<_>>::default();
        for diagnostic in
            outcome.diagnostics.into_iter().filter(|it| it.span.file() == module.source.id())
        {
            diagnostics.entry(diagnostic.owner).or_default().push(diagnostic);
        }
        let types = outcome.bindings.into_iter().map(|it| (it.name, it)).collect();
        Structures { types, diagnostics, counts: outcome.counts }
    }
}

/// The body of a field selector or of a library function, unless that needs classes.
fn unwritten_body(module: &Declared, name: Name) -> Option<Unit> {
    if module.env.value(name)?.scheme.is_overloaded() {
        return None;
    }
    tylab_desugar::selector(&module.env, name).or_else(|| {
        let is_library = name.module().is_bundled() && name.module() != module.hir.id;
        let home = is_library.then(|| bundled::whole(name.module().as_str()))??;
        Some(Group::new(&home, home.group_of(home.hir.value(name)?)?).kernel())
    })
}

/// What today's Prelude has and the class-free one lacks is no mistake of the user's. It is beyond
/// this engine.
pub(crate) fn explain_missing_classes(source: &SourceFile, checked: &mut Findings) {
    for diagnostic in &mut checked.diagnostics {
        let namespace = match diagnostic.code {
            tylab_hir::codes::UNKNOWN_VARIABLE => Namespace::Value,
            tylab_hir::codes::UNKNOWN_TYPE => Namespace::Type,
            _ => continue,
        };
        let name = Symbol::new(source.slice(diagnostic.span).trim_matches(['(', ')', '`']));
        if bundled::interface("Prelude")
            .is_some_and(|it| it.hir.exports.lookup(namespace, name).is_some())
        {
            let message = format!(
                "this engine cannot type `{name}`: it reads Haskell with the Prelude that has no classes"
            );
            let owner = diagnostic.owner;
            *diagnostic =
                Diagnostic::error(tylab_infer::codes::UNSUPPORTED, diagnostic.span, message)
                    .note("the engine `top` can: try `--engine top`");
            diagnostic.owner = owner;
        }
    }
    let mut is_beyond = FxHashMap::default();
    for error in checked.diagnostics.iter().filter(|it| it.is_error()) {
        *is_beyond.entry(error.owner).or_insert(true) &= error.code.phase() == Phase::Unsupported;
    }
    for binding in checked.bindings.iter_mut().filter(|it| it.status == Status::Rejected) {
        if is_beyond.get(&Some(binding.name)) == Some(&true) {
            binding.status = Status::Unsupported;
        }
    }
}

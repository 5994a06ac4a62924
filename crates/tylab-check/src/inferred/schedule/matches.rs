//! The engine `structural` on a module with classes: Haskell's types first, and then the matches.
//!
//! The analysis of matches relies on the types, to know that a value of one type never meets a
//! pattern of another.

use std::sync::Arc;

use tylab_engines::{Algorithm, Spec, Status, auto};
use tylab_names::{Name, known};
use tylab_project::Dialect;
use tylab_structural::Structural;

use crate::context::Context;
use crate::declared::{Declared, Structures};
use crate::group::{Group, Verdict, structural};
use crate::inferred::{HaskellModule, schedule};

/// The engine, if the module is such a one.
pub(super) fn engine_of(module: &Declared) -> Option<&Structural> {
    match (module.engine.algorithm(), module.dialect) {
        (Algorithm::WholeModule(engine), Dialect::Standard) => Some(engine),
        _ => None,
    }
}

/// Gives each group its verdict.
pub(super) fn infer_all(engine: &Structural, module: &HaskellModule, context: Context<'_>) {
    // The copy shares the module's declarations, so importers see the plain types that it finds.
    let mut copy = Declared::clone(module);
    copy.asked = Spec::default();
    copy.engine = auto::for_module(&copy.asked, module.sort).clone();
    let plain = HaskellModule::new(Arc::new(copy));
    schedule::infer_all(&plain, None, Context { certify: false, ..context });
    if context.cancel.is_cancelled() {
        return;
    }

    let (mut sources, mut analysed) = (Vec::new(), Vec::new());
    for (position, verdict) in plain.verdicts.iter().enumerate() {
        let (Some(verdict), group) = (verdict.get(), Group::new(module, position)) else {
            continue;
        };
        let is_well_typed = verdict.accepted.len() == group.members.values.len();
        if !group.members.values.is_empty()
            && (is_well_typed || can_go_without_types(&group, verdict))
        {
            sources.push(structural::source(&group, is_well_typed));
            analysed.push(position);
        } else {
            module.settle(position, verdict.clone());
        }
    }
    module.structures.get_or_init(|| Structures::of_matches(engine, module, sources));
    for position in analysed {
        if let Some(verdict) = schedule::judge(Group::new(module, position), None, context) {
            module.settle(position, verdict);
        }
    }
}

/// Whether a group that has no Haskell type can still be judged by its shapes, as `[1, "two"]` can.
/// Only types say what a method of a class means, except on numbers and lists.
fn can_go_without_types(group: &Group<'_>, verdict: &Verdict) -> bool {
    let env = &group.module.env;
    let needs_types =
        |class: Name| env.class(class).is_some() && ![known::NUM, known::FOLDABLE].contains(&class);
    let uses_class =
        |name: &Name| env.value(*name).is_some_and(|it| it.scheme.names().any(needs_types));
    let is_plain = |value: &tylab_hir::Value| {
        matches!(value.kind, tylab_hir::ValueKind::Binding)
            && !value.mentions.iter().any(uses_class)
            && value.definitions.iter().all(|it| !uses_class(&it.name))
    };
    verdict.refusal == Status::Rejected
        && verdict.needs.is_empty()
        && group.module.unknowns.is_none()
        && verdict
            .diagnostics
            .iter()
            .filter(|it| it.is_error())
            .all(|it| it.code.phase() != tylab_diagnostics::Phase::Limit)
        && group.values().all(is_plain)
}

//! Inferring a module's binding groups, each as soon as those that it uses have their types.

mod matches;

use tylab_engines::Status;
use tylab_hir::index;
use tylab_infer::Inferred;
use tylab_threads::guarded;

use super::reuse::Earlier;
use super::{HaskellModule, restriction};
use crate::context::Context;
use crate::group::{Group, Sharing, Verdict};

pub(super) fn infer_all(
    module: &HaskellModule,
    earlier: Option<&Earlier<'_>>,
    context: Context<'_>,
) {
    if let Some(engine) = matches::engine_of(module) {
        return matches::infer_all(engine, module, context);
    }
    // A use of a signed variable waits for nothing, so a broken signature is replaced first.
    let broken = module.hir.values.iter().filter(|(id, _)| module.broken[index(*id)]);
    broken.for_each(|(_, value)| module.give_up_on(value));

    let groups = &module.hir.value_groups;
    let order: Vec<usize> = (0..groups.len()).collect();
    let uses = |group: usize| groups[group].dependencies.iter().map(|&used| used as usize);
    let is_waiting = |group: usize| module.verdicts[group].get().is_none();
    context.threads.in_dependency_order(&order, uses, |group| {
        if context.cancel.is_cancelled() || uses(group).any(is_waiting) {
            return;
        }
        let verdict = match earlier.and_then(|earlier| earlier.verdict(module, group)) {
            Some(old) if old.sharing == Sharing::None => Some(old),
            Some(old) if old.sharing == Sharing::Open => None,
            _ => judge(Group::new(module, group), None, context),
        };
        if let Some(verdict) = verdict {
            module.settle(group, verdict);
        }
    });

    let waiting: Vec<usize> = order.into_iter().filter(|&group| is_waiting(group)).collect();
    let components = module.components(&waiting);
    context.threads.map(components.len(), |component| {
        restriction::infer_together(module, &components[component], earlier, context);
    });
}

/// [`Group::judge`], with a panic turned into an error of this group alone.
pub(super) fn judge(
    group: Group<'_>,
    decided: Option<&[Inferred]>,
    context: Context<'_>,
) -> Option<Verdict> {
    let module = group.module;
    group.values().for_each(|value| value.body.prefetch());
    let (span, owner) = (group.span(), group.values().next().map(|value| value.owner));
    guarded(span, || group.judge(context.certify, decided)).unwrap_or_else(|mut fault| {
        fault.owner = owner;
        Some(Verdict::refusing(&module.engine, Status::Rejected, vec![*fault]))
    })
}

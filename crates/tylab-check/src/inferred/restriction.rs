//! The monomorphism restriction at the top level (Haskell 2010, section 4.5.5).
//!
//! `n = 3` takes its type from any use in the module, and is defaulted only at the end. So the
//! groups that leave such a variable open, and all that use them, are inferred one after
//! another on one shared unit. That decides their types. Told those types, each of the groups can
//! from then on be inferred alone like any other.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Phase, Span};
use tylab_engines::Status;
use tylab_hir::Expr;
use tylab_infer::{Infer, Inferred, Outcome};
use tylab_names::Name;
use tylab_threads::guarded;

use super::reuse::Earlier;
use super::{HaskellModule, schedule};
use crate::context::Context;
use crate::group::{Group, Sharing, Verdict, Work, status};

const MOST_USES_SHOWN: usize = 3;

impl HaskellModule {
    /// Splits `groups`, which are in dependency order, into their connected components.
    pub(super) fn components(&self, groups: &[usize]) -> Vec<Vec<usize>> {
        let mut connected = UnionFind::new(groups.len());
        for (at, &group) in groups.iter().enumerate() {
            let uses = self.hir.value_groups[group].dependencies.iter();
            for used in uses.filter_map(|&used| groups.binary_search(&(used as usize)).ok()) {
                connected.union(at, used);
            }
        }
        let mut components = BTreeMap::<usize, Vec<usize>>::new();
        for (label, &group) in connected.into_labeling().into_iter().zip(groups) {
            components.entry(label).or_default().push(group);
        }
        components.into_values().collect()
    }

    /// The sets of groups that were inferred on one unit, because they share variables.
    pub fn sharing_components(&self) -> Vec<Vec<usize>> {
        let groups = (0..self.verdicts.len()).filter(|&group| self.shares_variables(group));
        self.components(&groups.collect::<Vec<_>>())
    }
}

/// Settles one component of `waiting` groups.
pub(super) fn infer_together(
    module: &HaskellModule,
    waiting: &[usize],
    earlier: Option<&Earlier<'_>>,
    context: Context<'_>,
) {
    let verdicts = earlier.and_then(|earlier| earlier.shared_verdicts(module, waiting));
    if let Some(verdicts) = verdicts {
        return waiting.iter().zip(verdicts).for_each(|(&group, it)| module.settle(group, it));
    }
    // After a panic each group is inferred alone, where the one at fault will panic again.
    let (verdicts, outcome) =
        guarded(Default::default(), || infer_on_shared_unit(module, waiting, context))
            .map_or((Vec::new(), None), |(verdicts, outcome)| (verdicts, Some(outcome)));
    let needs = outcome.as_ref().map(|it| it.needs.clone()).unwrap_or_default();
    let is_final = !context.certify
        && needs.is_empty()
        && outcome.as_ref().is_some_and(|it| it.diagnostics.is_empty());
    let (bindings, mut counts, shared) =
        outcome.map(|it| (it.bindings, it.counts, it.diagnostics)).unwrap_or_default();
    let mut warnings = FxHashMap::<_, Vec<Diagnostic>>::default();
    for warning in shared.into_iter().filter(|it| !it.is_error()) {
        warnings.entry(warning.owner).or_default().push(warning);
    }
    let mut types: FxHashMap<_, Inferred> = bindings.into_iter().map(|it| (it.name, it)).collect();
    let mut verdicts = verdicts.into_iter();
    let uses = LazyCell::new(|| uses_in(module, waiting));
    for &position in waiting.iter().take_while(|_| !context.cancel.is_cancelled()) {
        let group = Group::new(module, position);
        let definitions = group.values().flat_map(|value| &value.definitions);
        let decided: Vec<Inferred> = definitions.filter_map(|it| types.remove(&it.name)).collect();
        let verdict = match verdicts.next() {
            Some(refused) if refused.accepted.is_empty() => Some(refused),
            Some(accepted) if is_final => {
                let work = Work::Counted(std::mem::take(&mut counts));
                Some(Verdict { types: decided, work, ..accepted })
            }
            _ => schedule::judge(
                Group { shared_needs: &needs, ..Group::new(module, position) },
                Some(&decided),
                context,
            )
            .map(|mut verdict| {
                let errors = verdict.diagnostics.iter_mut().filter(|it| it.is_error());
                for error in errors.filter(|it| it.code.phase() == Phase::Class) {
                    point_at_uses(error, module, position, &uses);
                }
                let own = group.values().filter_map(|it| warnings.remove(&Some(it.owner)));
                keep_warnings(&mut verdict, own.flatten());
                verdict
            }),
        };
        let uses_one =
            group.members.dependencies.iter().any(|&it| module.shares_variables(it as usize));
        let sharing = if uses_one { Sharing::User } else { Sharing::Open };
        if let Some(verdict) = verdict {
            module.settle(position, Verdict { sharing, ..verdict });
        }
    }
}

/// A group that is told its type cannot see that a default chose it. Only the shared unit can warn of that.
fn keep_warnings(verdict: &mut Verdict, shared: impl Iterator<Item = Diagnostic>) {
    for warning in shared.filter(|_| !verdict.accepted.is_empty()) {
        if !verdict.diagnostics.iter().any(|it| (it.code, it.span) == (warning.code, warning.span))
        {
            verdict.diagnostics.push(warning);
        }
    }
}

/// By the variable that is used: each use, in order, and the group that it is in.
type Uses = FxHashMap<Name, Vec<(usize, Span)>>;

fn uses_in(module: &HaskellModule, component: &[usize]) -> Uses {
    let mut uses = Uses::default();
    for &user in component {
        for &value in &module.hir.value_groups[user].values {
            let body = &module.hir.values[value].body;
            for (id, expr) in body.all::<Expr>().iter() {
                if let Expr::Global(name) = *expr {
                    uses.entry(name).or_default().push((user, body.span(id)));
                }
            }
        }
    }
    uses
}

/// An error that shows only once the `group` is told its type comes from what its users made of it.
fn point_at_uses(error: &mut Diagnostic, module: &HaskellModule, group: usize, uses: &Uses) {
    let Some(name) = error.owner.map(|owner| module.hir.id.name(owner)) else { return };
    let outside = uses.get(&name).into_iter().flatten().filter(|(user, _)| *user != group);
    let uses: Vec<Span> = outside.map(|&(_, span)| span).take(MOST_USES_SHOWN).collect();
    if uses.is_empty() {
        return;
    }
    let label = |error: Diagnostic, span| error.label(span, format!("a use of `{name}`"));
    *error = uses.into_iter().fold(error.clone(), label).note(format!(
        "without a signature, `{name}` has one type in the whole module, which its uses decide \
         (the monomorphism restriction)"
    ));
}

/// The verdicts, as yet without types, on as many groups as the limits allow.
fn infer_on_shared_unit(
    module: &HaskellModule,
    groups: &[usize],
    context: Context<'_>,
) -> (Vec<Verdict>, Outcome) {
    let (mut cx, mut verdicts) = (module.new_unit(), Vec::new());
    for &position in groups.iter().take_while(|_| !context.cancel.is_cancelled()) {
        let group = Group::new(module, position);
        let verdict = infer_next(&mut cx, &group);
        if cx.table.exceeded().is_some() {
            break;
        }
        if verdict.accepted.is_empty() {
            group.values().for_each(|value| module.give_up_on(value));
        }
        verdicts.push(verdict);
    }
    (verdicts, cx.finish())
}

/// A group that fails decides nothing. Its errors are the ones found here: alone, against the
/// defaults that its absence brings about, it could have more.
fn infer_next(cx: &mut Infer<'_>, group: &Group<'_>) -> Verdict {
    let attempt = |engine: &_| {
        let (checkpoint, errors) = (cx.checkpoint(), cx.error_count());
        group.infer_on(cx, engine);
        let mut verdict = Verdict::refusing(engine, Status::Rejected, Vec::new());
        if cx.error_count() == errors {
            cx.commit(checkpoint);
            verdict.accepted.clone_from(&group.members.values);
            return (Status::Accepted, verdict);
        }
        verdict.diagnostics = cx.rollback(checkpoint);
        verdict.refusal = status(&verdict.diagnostics);
        verdict.work = Work::Counted(Vec::new());
        (verdict.refusal, verdict)
    };
    group.try_engines(attempt).1
}

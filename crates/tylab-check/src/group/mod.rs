//! One binding group, and the verdict on it.

mod certify;
mod local_bindings;
pub(crate) mod structural;
mod unknown;
mod verdict;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_engines::{Algorithm, Input, Spec, Status, auto};
use tylab_hir::{Pat, Value, ValueGroup, ValueId, index};
use tylab_infer::{Infer, Inferred, Outcome};
use tylab_kernel::Unit;
use tylab_names::{Name, Symbol};
use tylab_types::Matching;

pub(crate) use self::verdict::{Sharing, Verdict, Work, status};
use crate::declared::Declared;
use crate::detail::Detail;

/// How often a recursive group is tried again without the members that have errors.
const MOST_RETRIES: usize = 8;

/// Top-level values that an engine types together.
pub(crate) struct Group<'a> {
    pub(crate) module: &'a Declared,
    /// The values, none of which has an error from an earlier stage.
    pub(crate) members: ValueGroup,
    /// The unknown names that bear on a monomorphic variable that it shares.
    pub(crate) shared_needs: &'a [Symbol],
}

impl<'a> Group<'a> {
    /// The group at this position of `module.hir.value_groups`.
    pub(crate) fn new(module: &'a Declared, position: usize) -> Group<'a> {
        Group::whole(module, position).retaining(|id| !module.broken[index(id)])
    }

    /// The same, with the members that have errors from an earlier stage.
    pub(crate) fn whole(module: &'a Declared, position: usize) -> Group<'a> {
        Group { module, members: module.hir.value_groups[position].clone(), shared_needs: &[] }
    }

    pub(crate) fn retaining(mut self, keep: impl Fn(ValueId) -> bool) -> Group<'a> {
        self.members.values.retain(|id| keep(*id));
        self
    }

    /// The members.
    pub(crate) fn values(&self) -> impl Iterator<Item = &'a Value> {
        self.members.values.iter().map(|&id| &self.module.hir.values[id])
    }

    /// The members in the kernel language.
    pub(crate) fn kernel(&self) -> Unit {
        self.input().kernel()
    }

    fn input(&self) -> Input<'_> {
        let Declared { hir, annotations, in_force, .. } = self.module;
        let desugarer = self.module.desugarer();
        Input { module: hir, group: &self.members, annotations, directives: in_force, desugarer }
    }

    /// Calls `attempt` with the engine that was asked for, or with each that `auto` picks.
    pub(crate) fn try_engines<R>(&self, attempt: impl FnMut(&Spec) -> (Status, R)) -> (Status, R) {
        auto::for_group(
            &self.module.asked,
            self.module.sort,
            || self.matches_on_gadt() || self.may_match_on_gadt(),
            attempt,
        )
    }

    pub(crate) fn span(&self) -> Span {
        let first_name = |value: &Value| Some(value.body.span(value.definitions.first()?.binder));
        self.values().next().map_or_else(Span::default, |it| first_name(it).unwrap_or(it.span))
    }

    /// Whether a pattern in it has a constructor of a GADT or with an existential type.
    pub(crate) fn matches_on_gadt(&self) -> bool {
        let reveals = |name: Name| {
            self.module.env.constructor(name).is_some_and(|it| it.matching != Matching::Plain)
        };
        self.values().flat_map(|value| value.body.all::<Pat>().values()).any(|pat| match pat {
            Pat::Con { constructor, .. } | Pat::Record { constructor, .. } => reveals(*constructor),
            _ => false,
        })
    }

    /// Lets `engine` type the group on `cx`.
    pub(crate) fn infer_on(&self, cx: &mut Infer<'_>, engine: &Spec) {
        if let Some(first) = self.values().next() {
            cx.set_owner(first.owner, self.span());
            self.state_needs(cx);
            cx.set_taking_turns(auto::is_auto(&self.module.asked));
            if self.module.language.subtyping && engine.name() != "subtype" {
                cx.unsupported(self.span(), "a module under the pragma `Subtyping`", "subtype");
                return;
            }
            match engine.algorithm() {
                Algorithm::WholeModule(engine) => structural::take_share(engine, cx, self),
                algorithm if auto::obeys_mono_local_binds(&self.module.asked, engine) => {
                    algorithm.infer(cx, self.input())
                }
                algorithm => {
                    self.with_either_local_rule(cx, |cx| algorithm.infer(cx, self.input()))
                }
            }
        }
    }

    /// Infers the group as a unit of its own. Says also whether it would have been left open
    /// but for defaults and the types that its users have `decided`.
    pub(crate) fn infer(
        &self,
        engine: &Spec,
        detail: Detail,
        decided: &[Inferred],
    ) -> (bool, Outcome) {
        let mut cx = detail.kept_by(self.module.new_unit());
        self.infer_on(&mut cx, engine);
        let is_open = cx.error_count() == 0 && cx.is_open();
        for binding in decided {
            cx.pin(binding.name, binding.value.scheme.clone());
        }
        (is_open, cx.finish())
    }

    /// The same with the module's engine, or the one that `auto` picks. An open group counts as
    /// accepted, since its users may yet decide what is ambiguous now.
    pub(crate) fn infer_with_any(&self, detail: Detail, decided: &[Inferred]) -> (Status, Attempt) {
        self.try_engines(|engine| {
            let (is_open, outcome) = self.infer(engine, detail, decided);
            let waits = is_open && decided.is_empty();
            let status = if waits { Status::Accepted } else { status(&outcome.diagnostics) };
            (status, Attempt { engine: engine.clone(), is_open, outcome })
        })
    }

    /// The verdict on the group alone. An open group has none until its users have `decided` its types.
    ///
    /// So that each binding gets a verdict of its own, members with errors take `forall a. a` and
    /// the others are tried again.
    pub(crate) fn judge(mut self, certify: bool, decided: Option<&[Inferred]>) -> Option<Verdict> {
        let mut verdict = Verdict::refusing(&self.module.engine, Status::Rejected, Vec::new());
        let detail = if certify { Detail::Typing } else { Detail::Types };
        for retry in 0..=MOST_RETRIES {
            if self.members.values.is_empty() {
                break;
            }
            let Attempt { engine, is_open, mut outcome } =
                self.infer_with_any(detail, decided.unwrap_or_default()).1;
            if is_open && decided.is_none() && retry == 0 && outcome.needs.is_empty() {
                return None;
            }
            let status = status(&outcome.diagnostics);
            verdict.work = Work::Counted(std::mem::take(&mut outcome.counts));
            verdict.diagnostics.append(&mut outcome.diagnostics);
            verdict.engine = engine;
            if status == Status::Accepted && !outcome.needs.is_empty() {
                // A default would be only a guess at what the unknown things decide.
                let is_general = !is_open && decided.is_none();
                verdict.leave_unsupported(outcome, is_general);
                break;
            } else if status == Status::Accepted {
                self.accept(outcome, &mut verdict);
                break;
            }
            verdict.refusal = status;
            let blamed = |value: &Value| verdict.diagnostics.iter().any(|d| blames(d, value));
            if status == Status::Unsupported || !self.values().any(blamed) {
                break;
            }
            self.values().filter(|value| blamed(value)).for_each(|it| self.module.give_up_on(it));
            let values = &self.module.hir.values;
            self = self.retaining(|id| !blamed(&values[id]));
        }
        Some(verdict)
    }

    fn accept(&self, outcome: Outcome, verdict: &mut Verdict) {
        verdict.accepted.clone_from(&self.members.values);
        if let Some(typing) = outcome.typing.filter(|_| !verdict.engine.is_structural()) {
            match self.certify(typing, &outcome.bindings) {
                Ok(()) => verdict.certified = true,
                // No type may have been found for what the faulty binding would have decided.
                Err(_) if outcome.uses_faulty => {}
                Err(error) => verdict.diagnostics.push(*error),
            }
        }
        verdict.types = outcome.bindings;
        verdict.uses_faulty = outcome.uses_faulty;
    }
}

fn blames(diagnostic: &Diagnostic, value: &Value) -> bool {
    diagnostic.is_error() && diagnostic.owner == Some(value.owner)
}

/// What one engine made of a group.
pub(crate) struct Attempt {
    engine: Spec,
    is_open: bool,
    pub(crate) outcome: Outcome,
}

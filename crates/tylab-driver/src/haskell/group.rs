//! One binding group, and the verdict on it.

use smallvec::SmallVec;
use tylab_diagnostics::{Diagnostic, Phase, Span};
use tylab_hir::{Pat, Value, ValueGroup, ValueId, index};
use tylab_infer::{Infer, Inferred, Outcome};
use tylab_kernel::Unit;
use tylab_names::Name;
use tylab_types::{Matching, Scheme};

use super::HaskellModule;
use crate::engines::auto;
use crate::{Spec, Status};

/// How often a recursive group is tried again without the members that have errors.
const MOST_RETRIES: usize = 8;

/// Beyond this many types, a verdict keeps them in the order of their names.
const FEW_TYPES: usize = 32;

/// What an inference keeps beside the types.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Detail {
    /// Nothing.
    Types,
    /// The type, instantiation and evidence of each node.
    Typing,
    /// That, and the figures that explain the inference.
    Trace,
}

impl Detail {
    /// `cx`, set to keep this much.
    pub(crate) fn kept_by(self, cx: Infer<'_>) -> Infer<'_> {
        match self {
            Detail::Types => cx,
            Detail::Typing => cx.recording(),
            Detail::Trace => cx.recording().tracing(),
        }
    }
}

/// A group's part in the monomorphism restriction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sharing {
    None,
    /// It leaves a variable for its users to decide.
    Open,
    /// It uses a group that shares.
    User,
}

#[derive(Clone)]
pub(super) struct Verdict {
    pub(super) engine: Spec,
    /// In ascending order, as the members of a group are.
    pub(super) accepted: SmallVec<[ValueId; 2]>,
    /// Of the accepted members' variables.
    pub(super) types: Vec<Inferred>,
    /// The status of the other members.
    pub(super) refusal: Status,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) sharing: Sharing,
    pub(super) certified: bool,
    pub(super) work: Work,
}

#[derive(Clone)]
pub(super) enum Work {
    /// No engine ran, or an earlier verdict still holds.
    Skipped,
    Counted(Vec<(&'static str, u64)>),
}

/// Top-level values that an engine types together.
pub struct Group<'a> {
    pub(crate) module: &'a HaskellModule,
    /// The values, none of which has an error from an earlier stage.
    pub(crate) members: ValueGroup,
}

pub(super) fn status(diagnostics: &[Diagnostic]) -> Status {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    match errors.map(|error| error.code.phase() == Phase::Unsupported).max() {
        None => Status::Accepted,
        Some(false) => Status::Rejected,
        Some(true) => Status::Unsupported,
    }
}

impl<'a> Group<'a> {
    /// The group at this position of `module.hir.value_groups`.
    pub(crate) fn new(module: &'a HaskellModule, position: usize) -> Group<'a> {
        let group = Group { module, members: module.hir.value_groups[position].clone() };
        group.retaining(|id| !module.broken[index(id)])
    }

    pub(super) fn retaining(mut self, keep: impl Fn(ValueId) -> bool) -> Group<'a> {
        self.members.values.retain(|id| keep(*id));
        self
    }

    /// The members.
    pub(crate) fn values(&self) -> impl Iterator<Item = &'a Value> {
        self.members.values.iter().map(|&id| &self.module.hir.values[id])
    }

    /// The members in the kernel language.
    pub(crate) fn kernel(&self) -> Unit {
        self.module.desugarer().group(&self.module.hir, &self.members)
    }

    pub(super) fn span(&self) -> Span {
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

    /// Lets `engine` take its turn on `cx`.
    pub(super) fn infer_on(&self, cx: &mut Infer<'_>, engine: &Spec) {
        if let Some(first) = self.values().next() {
            cx.set_owner(first.owner, self.span());
            cx.set_taking_turns(auto::is_auto(&self.module.asked));
            if self.module.language.subtyping && engine.name() != "subtype" {
                cx.unsupported(self.span(), "a module under the pragma `Subtyping`", "subtype");
                return;
            }
            engine.infer(cx, self);
        }
    }

    /// Infers the group as a unit of its own. Says also whether it would have been left open
    /// but for `pins` and defaults.
    pub(super) fn infer(
        &self,
        engine: &Spec,
        detail: Detail,
        pins: &[Inferred],
    ) -> (bool, Outcome) {
        let mut cx = detail.kept_by(self.module.new_unit());
        self.infer_on(&mut cx, engine);
        let is_open = cx.error_count() == 0 && cx.is_open();
        pins.iter().for_each(|pin| cx.pin(pin.name, pin.value.scheme.clone()));
        (is_open, cx.finish())
    }

    /// The same with the module's engine, or the one that `auto` picks. An open group counts as
    /// accepted, since its users may yet decide what is ambiguous now.
    pub(super) fn infer_with_any(&self, detail: Detail, pins: &[Inferred]) -> (Status, Attempt) {
        auto::for_group(self, |engine| {
            let (is_open, outcome) = self.infer(engine, detail, pins);
            let waits = is_open && pins.is_empty();
            let status = if waits { Status::Accepted } else { status(&outcome.diagnostics) };
            (status, Attempt { engine: engine.clone(), is_open, outcome })
        })
    }

    /// The verdict on the group alone. With no `pins` to close it, an open group has none yet.
    ///
    /// So that each binding gets a verdict of its own, members with errors take `forall a. a` and
    /// the others are tried again.
    pub(super) fn judge(mut self, certify: bool, pins: Option<&[Inferred]>) -> Option<Verdict> {
        let mut verdict = Verdict::refusing(&self.module.engine, Status::Rejected, Vec::new());
        let detail = if certify { Detail::Typing } else { Detail::Types };
        for retry in 0..=MOST_RETRIES {
            if self.members.values.is_empty() {
                break;
            }
            let Attempt { engine, is_open, mut outcome } =
                self.infer_with_any(detail, pins.unwrap_or_default()).1;
            if is_open && pins.is_none() && retry == 0 {
                return None;
            }
            let status = status(&outcome.diagnostics);
            verdict.work = Work::Counted(std::mem::take(&mut outcome.counts));
            verdict.diagnostics.append(&mut outcome.diagnostics);
            verdict.engine = engine;
            if status == Status::Accepted {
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
                Ok(certified) => verdict.certified = certified,
                Err(error) => verdict.diagnostics.push(*error),
            }
        }
        verdict.types = outcome.bindings;
    }
}

fn blames(diagnostic: &Diagnostic, value: &Value) -> bool {
    diagnostic.is_error() && diagnostic.owner == Some(value.owner)
}

/// What one engine made of a group.
pub(super) struct Attempt {
    engine: Spec,
    is_open: bool,
    pub(super) outcome: Outcome,
}

impl Verdict {
    pub(super) fn accepts(&self, value: ValueId) -> bool {
        self.accepted.binary_search(&value).is_ok()
    }

    pub(super) fn type_of(&self, name: Name) -> Option<&Inferred> {
        if self.types.len() <= FEW_TYPES {
            return self.types.iter().find(|inferred| inferred.name == name);
        }
        self.types.binary_search_by_key(&name, |it| it.name).ok().map(|at| &self.types[at])
    }

    pub(super) fn refusing(
        engine: &Spec,
        refusal: Status,
        diagnostics: Vec<Diagnostic>,
    ) -> Verdict {
        Verdict {
            engine: engine.clone(),
            accepted: SmallVec::new(),
            types: Vec::new(),
            refusal,
            diagnostics,
            sharing: Sharing::None,
            certified: false,
            work: Work::Skipped,
        }
    }
}

impl HaskellModule {
    /// Infers the group of `value` once more, with the figures that explain the verdict on `value`.
    /// Of a rejected one, they come from the attempt with all of the group's members.
    pub fn trace(&self, value: ValueId) -> Option<Outcome> {
        let group = self.group_of(value).filter(|_| !self.broken[index(value)])?;
        Some(match self.verdicts[group].get() {
            Some(verdict) if !verdict.accepted.is_empty() && !self.is_accepted(value) => {
                Group::new(self, group).infer_with_any(Detail::Trace, &[]).1.outcome
            }
            _ => self.retype(group, Detail::Trace).1,
        })
    }

    /// Gives the variables of a rejected value `forall a. a`, unless they have signatures.
    pub(super) fn give_up_on(&self, value: &Value) {
        for definition in &value.definitions {
            self.env.publish(definition.name, Scheme::bottom().into());
        }
    }

    /// Records the verdict on a group, and lets later groups see its types.
    pub(super) fn settle(&self, group: usize, mut verdict: Verdict) {
        debug_assert!(verdict.accepted.is_sorted());
        if verdict.types.len() > FEW_TYPES {
            verdict.types.sort_by_key(|it| it.name);
        }
        for inferred in &verdict.types {
            self.env.publish(inferred.name, inferred.value.clone());
        }
        let members = &self.hir.value_groups[group].values;
        if verdict.accepted.len() < members.len() {
            members.iter().for_each(|&id| self.give_up_on(&self.hir.values[id]));
        }
        self.verdicts[group].get_or_init(|| verdict);
    }
}

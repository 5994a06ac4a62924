//! What inference finds out about a declared module.

mod boot;
mod gather;
mod holes;
mod needs;
mod patterns;
mod place;
mod restriction;
mod reuse;
mod schedule;
mod surroundings;
mod synonyms;

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use tylab_diagnostics::Diagnostic;
use tylab_hir::{ValueId, index};
use tylab_infer::{Outcome, Typing};

pub(crate) use self::boot::disagreements as boot_disagreements;
pub(crate) use self::gather::gather;
pub(crate) use self::patterns::warnings as pattern_warnings;
use self::reuse::Earlier;
pub use self::surroundings::{Candidate, Fit, Origin, Surroundings};
use crate::context::Context;
use crate::declared::Declared;
use crate::detail::Detail;
use crate::group::{Group, Sharing, Verdict};
use crate::refusal::{Elaborated, refused};

/// A Haskell module with the verdicts on its binding groups. It dereferences to what it declares.
pub struct HaskellModule {
    declared: Arc<Declared>,
    /// By binding group.
    verdicts: Vec<OnceLock<Verdict>>,
}

impl Deref for HaskellModule {
    type Target = Declared;

    fn deref(&self) -> &Declared {
        &self.declared
    }
}

impl HaskellModule {
    /// A module with no verdicts yet. Each of its groups can still be inferred on demand.
    pub fn new(declared: Arc<Declared>) -> HaskellModule {
        let verdicts = declared.hir.value_groups.iter().map(|_| OnceLock::new()).collect();
        HaskellModule { declared, verdicts }
    }

    /// What it declares, as its importers hold it.
    pub fn declared(&self) -> &Arc<Declared> {
        &self.declared
    }

    /// Gives each group its verdict, and takes from the `previous` result what still holds.
    pub(crate) fn infer(&self, previous: Option<&HaskellModule>, context: Context<'_>) {
        // What is reused rests on plain types, which say nothing of structural ones.
        let previous = previous.filter(|_| !self.engine.is_structural());
        let earlier = previous.and_then(|previous| Earlier::new(previous, self));
        schedule::infer_all(self, earlier.as_ref(), context);
    }

    /// Records the verdict on a group, and lets later groups see its types.
    fn settle(&self, group: usize, mut verdict: Verdict) {
        debug_assert!(verdict.accepted.is_sorted());
        verdict.sort_types();
        for inferred in &verdict.types {
            self.env.publish(inferred.name, verdict.published(&inferred.value));
        }
        let members = &self.hir.value_groups[group].values;
        if verdict.accepted.len() < members.len() {
            members.iter().for_each(|&id| self.give_up_on(&self.hir.values[id]));
        }
        self.verdicts[group].get_or_init(|| verdict);
    }

    /// Whether `value` is well typed. In a module that was not inferred, whether it may be.
    pub fn is_accepted(&self, value: ValueId) -> bool {
        match self.group_of(value).and_then(|group| self.verdicts[group].get()) {
            Some(verdict) => verdict.accepts(value),
            None => !self.broken[index(value)],
        }
    }

    /// The engine that gave the verdict on `value`.
    pub fn engine_of(&self, value: ValueId) -> Option<&'static str> {
        Some(self.verdicts[self.group_of(value)?].get()?.engine.name())
    }

    /// Whether the group has, or uses, a variable that the monomorphism restriction leaves open.
    fn shares_variables(&self, group: usize) -> bool {
        self.verdicts[group].get().is_some_and(|verdict| verdict.sharing != Sharing::None)
    }

    /// Infers the group at this position of `hir.value_groups` once more, to learn more than a check
    /// keeps. The group that comes back holds the members that the outcome speaks of: the accepted
    /// ones, or if there are none, all that could be read.
    pub(crate) fn retype(&self, group: usize, detail: Detail) -> (Group<'_>, Outcome) {
        let whole = Group::new(self, group);
        let Some(verdict) = self.verdicts[group].get() else {
            let outcome = whole.infer_with_any(detail, &[]).1.outcome;
            return (whole, outcome);
        };
        let accepted = |id: ValueId| verdict.accepted.is_empty() || verdict.accepts(id);
        let members = whole.retaining(accepted);
        let decided = if verdict.sharing == Sharing::None { &[] } else { &verdict.types[..] };
        let outcome = members.infer(&verdict.engine, detail, decided).1;
        (members, outcome)
    }

    /// The types inside the accepted members of the group at this position of `hir.value_groups`.
    pub fn typing_of_group(&self, group: usize) -> Option<Typing> {
        self.retype(group, Detail::Typing).1.typing
    }

    /// The types inside a value, as far as they can be found even if it has errors.
    pub fn typing_of(&self, value: ValueId) -> Option<Typing> {
        let position = self.group_of(value)?;
        if self.is_accepted(value) {
            return self.typing_of_group(position);
        }
        let whole = Group::whole(self, position);
        whole.infer_with_any(Detail::Typing, &[]).1.outcome.typing
    }

    /// Infers the group of `value` once more, with the figures that explain the verdict on `value`.
    /// Of a rejected one, they come from the attempt with all of the group's members.
    pub(crate) fn trace(&self, value: ValueId) -> Option<Outcome> {
        let group = self.group_of(value).filter(|_| !self.broken[index(value)])?;
        Some(match self.verdicts[group].get() {
            Some(verdict) if !verdict.accepted.is_empty() && !self.is_accepted(value) => {
                Group::new(self, group).infer_with_any(Detail::Trace, &[]).1.outcome
            }
            _ => self.retype(group, Detail::Trace).1,
        })
    }

    /// The core of the group at this position of `hir.value_groups`, or its first error.
    pub fn core_of_group(&self, position: usize) -> Elaborated {
        let (group, outcome) = self.retype(position, Detail::Typing);
        if let Some(error) = outcome.diagnostics.into_iter().find(Diagnostic::is_error) {
            return Err(Box::new(error));
        }
        let program = group.elaborate(outcome.typing.unwrap_or_default(), &outcome.bindings);
        program.map_err(|refusal| refused(refusal, group.blamed()))
    }

    /// The core of all that is accepted: selectors, bindings in dependency order, dictionaries.
    pub(crate) fn dump_core(&self) -> String {
        let is_accepted =
            |&at: &usize| self.hir.value_groups[at].values.iter().any(|&it| self.is_accepted(it));
        let groups =
            (0..self.hir.value_groups.len()).filter(is_accepted).map(|it| self.core_of_group(it));
        let text = |program: Elaborated| match program {
            Ok(program) => program.to_string(),
            Err(error) => format!("-- {}\n", error.message),
        };
        let all = self.core_of_selectors().into_iter().chain(groups);
        all.chain(self.core_of_instances()).map(text).collect::<Vec<_>>().join("\n")
    }
}

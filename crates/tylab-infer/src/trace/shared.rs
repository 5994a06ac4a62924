//! The steps of what all engines share, so that these read the same in every run.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_types::{Name, Scheme, Ty};

use super::StepKind;
use crate::{Infer, Member, Wanted};

impl Infer<'_> {
    /// Records that the type `found` at `span` is about to be unified with the one `expected`.
    #[doc(hidden)]
    #[inline]
    pub fn step_unify(&mut self, span: Span, found: Ty, expected: Ty) {
        self.step("Unify", span, |words| format!("{} ~ {}", words.ty(found), words.ty(expected)));
    }

    /// Records an error, unless an earlier step has shown it.
    #[doc(hidden)]
    #[inline]
    pub fn step_failure(&mut self, error: &Diagnostic) {
        let Some(recorder) = self.recorder.as_ref().filter(|_| error.is_error()) else { return };
        let is_shown = recorder.entries.iter().map(|entry| &entry.step).any(|step| {
            step.kind == StepKind::Failure && step.span == error.span && step.text == error.message
        });
        if !is_shown {
            self.record_step(StepKind::Failure, "Error", error.span, |_| error.message.clone());
        }
    }

    /// Records that `name`, which has `scheme`, is used at the type `instance`.
    #[cold]
    pub(crate) fn step_instantiate(
        &mut self,
        span: Span,
        name: Name,
        scheme: &Scheme,
        instance: Ty,
    ) {
        let (name, scheme) = (name.ident().prefix_form(), scheme.print(self.language.notation));
        self.step("Instantiate", span, |words| {
            format!("{name} : {scheme}, used at {}", words.ty(instance))
        });
    }

    /// Records that the `members` of a group are about to be generalised.
    #[cold]
    pub(crate) fn step_generalise(&mut self, members: &[Member]) {
        let Some(first) = members.first() else { return };
        self.step("Generalise", first.binder.span, |words| {
            let types = words.list(members.iter().map(|member| member.ty));
            let has_own = |member: &Member| !words.table().generalisable(&[member.ty]).is_empty();
            match members.iter().any(has_own) {
                true => types,
                false => format!("{types}, in which nothing can be generalised"),
            }
        });
    }

    /// Records that `wanted` is about to be reduced by instances and givens.
    #[cold]
    pub(crate) fn step_solve(&mut self, wanted: &[Wanted]) {
        let Some(first) = wanted.first() else { return };
        self.step("Solve", first.site.span, |words| {
            words.list(wanted.iter().map(|wanted| wanted.predicate))
        });
    }

    /// Records what solving has left.
    #[cold]
    pub(crate) fn step_unsolved(&mut self, residue: &[Wanted]) {
        let Some(first) = residue.first() else { return };
        let predicates = || residue.iter().map(|wanted| wanted.predicate);
        self.step("Keep", first.site.span, |words| words.list(predicates()));
        if let Some(recorder) = &mut self.recorder {
            recorder.shown.extend(predicates());
        }
    }
}

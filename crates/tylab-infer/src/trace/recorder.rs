//! Keeps the steps of a run, and finds out what each of them changed.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;
use tylab_types::Ty;

use super::words::Names;
use super::{Figure, Judgement, Step, StepKind, Words};
use crate::{Checkpoint, Infer};

/// Past either limit only errors are recorded. Work is counted as the table counts its steps.
const MOST_STEPS: usize = 50_000;
const MOST_WORK: u64 = 50_000_000;

/// The most errors that are recorded past those limits.
const MOST_LATE_FAILURES: usize = 100;

#[derive(Clone, Default)]
pub(crate) struct Recorder {
    pub(crate) figures: Vec<Figure>,
    pub(super) entries: Vec<Entry>,
    names: Names,
    /// The positions of the rules that have begun and are not concluded.
    open_rules: Vec<usize>,
    /// The wanted predicates that a step has shown.
    pub(super) shown: FxHashSet<Ty>,
    work: u64,
    is_full: bool,
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) step: Step,
    /// The type of a conclusion, which a derivation shows as it is in the end.
    pub(super) ty: Option<Ty>,
    /// How many variables had names before this step.
    names_before: usize,
    /// Whether it comes from a run that has been rolled back.
    pub(super) is_replayed: bool,
}

/// Steps that were [saved](Infer::steps_since) from a rollback.
#[derive(Clone, Default)]
pub struct Steps(Option<Arc<[Step]>>);

impl Recorder {
    pub(crate) fn into_parts(self) -> (Vec<Figure>, Vec<Step>) {
        (self.figures, self.entries.into_iter().map(|entry| entry.step).collect())
    }

    fn push(&mut self, step: Step, ty: Option<Ty>, names_before: usize) {
        if step.kind == StepKind::Begin {
            self.open_rules.push(self.entries.len());
        }
        self.entries.push(Entry { step, ty, names_before, is_replayed: false });
    }

    fn innermost_rule(&self) -> Option<&Step> {
        Some(&self.entries[*self.open_rules.last()?].step)
    }

    fn has_room_for(&self, kind: StepKind) -> bool {
        !self.is_full
            || kind == StepKind::Failure && self.entries.len() < MOST_STEPS + MOST_LATE_FAILURES
    }

    /// Ends the record with a note that says so, if it has passed a limit.
    fn check_limits(&mut self) {
        if !self.is_full && (self.entries.len() >= MOST_STEPS || self.work > MOST_WORK) {
            let mut note = blank(StepKind::Action, "Cut", Span::default());
            note.text = "the run is too long: only its errors are recorded from here".to_owned();
            self.push(note, None, self.names.count());
            self.is_full = true;
        }
    }
}

fn blank(kind: StepKind, name: &'static str, span: Span) -> Step {
    let (subject, text, bound, wanted) = Default::default();
    Step { kind, depth: 0, name, span, subject, text, bound, wanted }
}

impl Infer<'_> {
    /// Runs `describe` with the names that the steps use, if an explanation was asked for.
    #[doc(hidden)]
    #[inline]
    pub fn in_words<R>(&mut self, describe: impl FnOnce(&mut Words<'_>) -> R) -> Option<R> {
        let (recorder, table) = (self.recorder.as_mut()?, &self.table);
        let (notation, source, before) = (self.language.notation, self.source, table.steps());
        let result = describe(&mut Words { table, names: &mut recorder.names, notation, source });
        // Searches are bounded by the table's steps, and must go the same way as without a trace.
        recorder.work += table.refund_since(before);
        Some(result)
    }

    /// `ty` as it is now, unless the record has passed its limit on work.
    pub(super) fn final_type(&mut self, ty: Ty) -> Option<String> {
        self.recorder.as_ref().filter(|recorder| recorder.work <= MOST_WORK)?;
        self.in_words(|words| words.ty_with_bounds(ty))
    }

    /// Gives the position of the new step, if there was room for it.
    #[cold]
    pub(super) fn record_step(
        &mut self,
        kind: StepKind,
        name: &'static str,
        span: Span,
        describe: impl FnOnce(&mut Words<'_>) -> String,
    ) -> Option<u32> {
        let names_before = self.prepare_for(kind)?;
        let span = match self.recorder.as_ref()?.innermost_rule() {
            Some(rule) if span == Span::default() && kind != StepKind::Begin => rule.span,
            _ => span,
        };
        let (subject, text) = self.in_words(|words| (words.source(span), describe(words)))?;
        let recorder = self.recorder.as_mut()?;
        let depth = recorder.open_rules.len();
        recorder.push(Step { depth, subject, text, ..blank(kind, name, span) }, None, names_before);
        u32::try_from(recorder.entries.len() - 1).ok()
    }

    #[cold]
    pub(super) fn record_conclusion(
        &mut self,
        beginning: u32,
        ty: Option<Ty>,
        describe: impl FnOnce(&mut Words<'_>) -> String,
    ) -> Option<()> {
        let names_before = self.prepare_for(StepKind::Conclude)?;
        let text = self.in_words(describe)?;
        let (recorder, beginning) = (self.recorder.as_mut()?, beginning as usize);
        let depth = recorder.open_rules.iter().rposition(|&open| open == beginning)?;
        recorder.open_rules.truncate(depth);
        let Step { name, span, ref subject, .. } = recorder.entries[beginning].step;
        let (step, subject) = (blank(StepKind::Conclude, name, span), subject.clone());
        recorder.push(Step { depth, subject, text, ..step }, ty, names_before);
        Some(())
    }

    /// Whether the last step began this same rule, as when checking a term falls back on inferring it.
    pub(super) fn has_just_begun(&self, rule: &str, span: Span) -> bool {
        let last = self.recorder.as_ref().and_then(|recorder| recorder.entries.last());
        span != Span::default()
            && last.is_some_and(|Entry { step, .. }| {
                (step.kind, step.name, step.span) == (StepKind::Begin, rule, span)
            })
    }

    /// Gives the term of `judgement` a text, if it has no source.
    #[doc(hidden)]
    pub fn name_subject(&mut self, judgement: Judgement, subject: impl FnOnce() -> String) {
        if let (Some(position), Some(recorder)) = (judgement.0, &mut self.recorder)
            && let Some(entry) = recorder.entries.get_mut(position as usize)
            && entry.step.subject.is_empty()
        {
            entry.step.subject = subject();
        }
    }

    /// Completes the last step. If there is room for another, gives the number of names so far.
    fn prepare_for(&mut self, kind: StepKind) -> Option<usize> {
        self.note_changes();
        let recorder = self.recorder.as_mut()?;
        recorder.check_limits();
        recorder.has_room_for(kind).then(|| recorder.names.count())
    }

    /// Adds what has been bound and wanted since the last step to that step. If that cannot have
    /// caused them, the changes become a step of their own.
    #[cold]
    pub(crate) fn note_changes(&mut self) -> Option<()> {
        let recorder = self.recorder.as_mut().filter(|recorder| !recorder.is_full)?;
        let newest_first = self.wanted.iter().rev().map(|wanted| wanted.predicate);
        let new: Vec<Ty> = newest_first.take_while(|&it| recorder.shown.insert(it)).collect();
        let names_before = recorder.names.count();
        let (bound, wanted): (_, Vec<String>) = self.in_words(|words| {
            (words.news(), new.iter().rev().map(|&predicate| words.ty(predicate)).collect())
        })?;
        if bound.is_empty() && wanted.is_empty() {
            return None;
        }
        let recorder = self.recorder.as_mut()?;
        let may_be_cause = |step: &Step| step.kind == StepKind::Action && step.name != "Assume";
        if !recorder.entries.last().is_some_and(|last| may_be_cause(&last.step)) {
            let name = if bound.is_empty() { "Want" } else { "Bind" };
            let rule = recorder.innermost_rule();
            let (span, subject) = rule.map(|it| (it.span, it.subject.clone())).unwrap_or_default();
            let (step, depth) = (blank(StepKind::Action, name, span), recorder.open_rules.len());
            recorder.push(Step { depth, subject, ..step }, None, names_before);
        }
        let last = &mut recorder.entries.last_mut()?.step;
        last.bound.extend(bound);
        last.wanted.extend(wanted);
        Some(())
    }

    /// The number of steps that have been recorded so far.
    #[inline]
    pub fn steps_taken(&mut self) -> usize {
        if self.is_tracing() {
            self.note_changes();
        }
        self.recorder.as_ref().map_or(0, |recorder| recorder.entries.len())
    }

    /// Keeps only the first `count` steps, after the table has been rolled back.
    #[cold]
    pub(crate) fn forget_steps(&mut self, count: usize) {
        let Some(recorder) = &mut self.recorder else { return };
        let first_forgotten = recorder.entries.get(count);
        let names = first_forgotten.map_or(recorder.names.count(), |entry| entry.names_before);
        recorder.is_full &= first_forgotten.is_none_or(|_| count > MOST_STEPS);
        recorder.entries.truncate(count);
        recorder.open_rules.retain(|&at| at < count);
        recorder.shown = self.wanted.iter().map(|wanted| wanted.predicate).collect();
        self.in_words(|words| words.names.rewind(names, words.table));
    }

    /// The steps since `checkpoint`, which a rollback would forget.
    #[doc(hidden)]
    #[inline]
    pub fn steps_since(&mut self, checkpoint: &Checkpoint) -> Steps {
        if !self.is_tracing() {
            return Steps::default();
        }
        self.note_changes();
        let entries = self.recorder.as_ref().and_then(|it| it.entries.get(checkpoint.steps..));
        Steps(entries.map(|entries| entries.iter().map(|entry| entry.step.clone()).collect()))
    }

    /// Puts saved steps back into the explanation, inside the rules that are open now.
    #[doc(hidden)]
    #[inline]
    pub fn replay(&mut self, steps: &Steps) {
        if let Some(steps) = &steps.0 {
            self.record_again(steps);
        }
    }

    #[cold]
    fn record_again(&mut self, steps: &[Step]) {
        self.note_changes();
        let Some(recorder) = &mut self.recorder else { return };
        let outermost = steps.iter().map(|step| step.depth).min().unwrap_or(0);
        for step in steps {
            recorder.check_limits();
            if recorder.has_room_for(step.kind) {
                let depth = step.depth - outermost + recorder.open_rules.len();
                let (step, names_before) = (Step { depth, ..step.clone() }, recorder.names.count());
                recorder.entries.push(Entry { step, ty: None, names_before, is_replayed: true });
            }
        }
    }
}

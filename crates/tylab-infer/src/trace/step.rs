//! One step of a run, and the calls with which an engine records it.

use tylab_diagnostics::Span;
use tylab_types::Ty;

use super::Words;
use crate::Infer;

/// One thing that an engine did. Its types are printed as they were at that moment.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Whether it starts a rule, ends one, or happens inside one.
    pub kind: StepKind,
    /// How many rules have begun around it and are not concluded yet.
    pub depth: usize,
    /// The rule or the action, in a word: `App`, `Unify`.
    pub name: &'static str,
    /// The source that it is about.
    pub span: Span,
    /// That source, shortened to a line.
    pub subject: String,
    /// What is done. Where a rule begins, it is the expected type if there is one, and where it is
    /// concluded, the type that was found.
    pub text: String,
    /// The variables that it decided, as in `t1 := Bool`.
    pub bound: Vec<String>,
    /// The predicates that it left to be proved, as in `Num t2`.
    pub wanted: Vec<String>,
}

/// The part that a [`Step`] plays in a run.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum StepKind {
    /// A rule is applied to a term.
    Begin,
    /// That rule has given the term a type.
    Conclude,
    /// Anything else that an engine does, such as unifying.
    Action,
    /// An error is found.
    Failure,
}

/// A rule that has [begun](Infer::begin). One that is never concluded lies on the way to an error.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Judgement(pub(super) Option<u32>);

/// Recording steps. Each call does nothing unless an explanation was asked for.
impl Infer<'_> {
    /// Records the action `name` on the source at `span`. Call it *before* acting: the variables
    /// that are bound between this step and the next are listed with this one. The default span
    /// stands for the term of the innermost rule.
    #[inline]
    pub fn step(
        &mut self,
        name: &'static str,
        span: Span,
        describe: impl FnOnce(&mut Words<'_>) -> String,
    ) {
        if self.is_tracing() {
            self.record_step(StepKind::Action, name, span, describe);
        }
    }

    /// Records that `rule` is applied to the term at `span`, perhaps with an `expected` type.
    #[inline]
    pub fn begin(&mut self, rule: &'static str, span: Span, expected: Option<Ty>) -> Judgement {
        if !self.is_tracing() || self.has_just_begun(rule, span) {
            return Judgement::default();
        }
        let describe = |words: &mut Words<'_>| expected.map_or_else(String::new, |ty| words.ty(ty));
        Judgement(self.record_step(StepKind::Begin, rule, span, describe))
    }

    /// Records that the term of `judgement` has the type `ty`.
    #[inline]
    pub fn conclude(&mut self, judgement: Judgement, ty: Ty) {
        if let Judgement(Some(beginning)) = judgement {
            self.record_conclusion(beginning, Some(ty), |words| words.ty(ty));
        }
    }

    /// The same for an engine that has types of its own.
    #[doc(hidden)]
    #[inline]
    pub fn conclude_in_words(
        &mut self,
        judgement: Judgement,
        describe: impl FnOnce(&mut Words<'_>) -> String,
    ) {
        if let Judgement(Some(beginning)) = judgement {
            self.record_conclusion(beginning, None, describe);
        }
    }
}

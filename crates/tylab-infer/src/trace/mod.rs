//! How an engine got to its result: the [steps](Step) that it took, and [figures](Figure).
//!
//! Nothing is recorded unless [`Infer::tracing`] asks for it. What engines share records its own
//! steps: instantiating, unifying with [`Infer::expect`], generalising, solving predicates, and
//! errors. An engine adds its rules with [`Infer::begin`] and [`Infer::conclude`], and anything else
//! with [`Infer::step`]. It need not say which variables a step has bound: the recorder sees that.
//!
//! ```
//! use tylab_diagnostics::Span;
//! use tylab_infer::{Infer, Language};
//! use tylab_types::Env;
//!
//! let (env, language) = (Env::default(), Language::default());
//! let mut cx = Infer::new(&env, &language).tracing();
//! let (unknown, boolean) = (cx.table.fresh(), cx.boolean());
//! cx.step("Test", Span::default(), |words| format!("{} is a condition", words.ty(unknown)));
//! cx.table.unify(unknown, boolean).unwrap();
//!
//! let steps = cx.finish().steps;
//! assert_eq!(steps[0].text, "t1 is a condition");
//! assert_eq!(steps[0].bound, ["t1 := Bool"]);
//! ```

mod derivation;
mod figure;
mod recorder;
mod shared;
mod step;
mod words;

pub use self::figure::{Content, Edge, Figure, Node, Style};
pub(crate) use self::recorder::Recorder;
#[doc(hidden)]
pub use self::recorder::Steps;
pub use self::step::{Judgement, Step, StepKind};
pub use self::words::Words;
use crate::Infer;

impl<'e> Infer<'e> {
    /// Whether an explanation was asked for.
    #[inline]
    pub fn is_tracing(&self) -> bool {
        self.recorder.is_some()
    }

    /// Adds a figure to the explanation. `draw` runs only if one was asked for.
    #[inline]
    pub fn trace(&mut self, draw: impl FnOnce(&mut Self) -> Figure) {
        if self.is_tracing() {
            let figure = draw(self);
            self.recorder.get_or_insert_default().figures.push(figure);
        }
    }

    /// A copy for experiments, which are no part of the explanation.
    #[doc(hidden)]
    pub fn untraced_copy(&mut self) -> Infer<'e> {
        let recorder = self.recorder.take();
        let copy = self.clone();
        self.recorder = recorder;
        copy
    }
}

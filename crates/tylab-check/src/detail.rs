//! How much an inference keeps.

use tylab_infer::Infer;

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

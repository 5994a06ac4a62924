//! An engine with its options chosen, and what it is given to type.

use tylab_desugar::Desugarer;
use tylab_hir::{Module, ValueGroup};
use tylab_infer::{Annotations, Infer};
use tylab_kernel::{Engine, Unit};
use tylab_structural::Structural;
use tylab_top::{Directives, Top};

/// An engine with its options chosen, by what it reads.
pub enum Algorithm {
    /// Picks another for each binding group.
    Auto,
    /// Reads one binding group in the kernel language.
    Kernel(Box<dyn Engine>),
    /// Reads one binding group as it was written.
    Top(Top),
    /// Reads a whole module in the kernel language, with the bodies of all that it uses.
    WholeModule(Structural),
}

/// One binding group of a Haskell module.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The module, with its names resolved.
    pub module: &'a Module,
    /// The values to type.
    pub group: &'a ValueGroup,
    /// The types that are written in the module's bindings.
    pub annotations: &'a Annotations,
    /// The directives that apply to the module.
    pub directives: &'a Directives,
    /// What lowers the module's values to the kernel.
    pub desugarer: Desugarer<'a>,
}

impl Input<'_> {
    /// The group in the kernel language.
    pub fn kernel(&self) -> Unit {
        self.desugarer.group(self.module, self.group)
    }
}

impl Algorithm {
    /// Types one group on `cx`, which gets its definitions and its errors.
    ///
    /// # Panics
    ///
    /// If this is no engine for single groups.
    pub fn infer(&self, cx: &mut Infer<'_>, input: Input<'_>) {
        match self {
            Algorithm::Kernel(engine) => engine.infer(cx, &input.kernel()),
            Algorithm::Top(top) => {
                top.infer(cx, input.module, input.annotations, input.directives, input.group);
            }
            Algorithm::Auto | Algorithm::WholeModule(_) => {
                unreachable!("the caller has picked an engine that types single groups")
            }
        }
    }
}

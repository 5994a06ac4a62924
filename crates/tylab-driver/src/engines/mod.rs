//! The engines, and the specs that name one with its options.

pub(crate) mod auto;
mod registry;
mod spec;

use tylab_infer::{Infer, Setting, Settings};
use tylab_kernel::Engine;

pub use self::spec::{Spec, SpecError};
use crate::Language;
use crate::haskell::Group;

/// An engine as the driver calls it, with its options chosen.
pub(crate) enum Algorithm {
    /// Picks another for each binding group.
    Auto,
    /// Reads the kernel.
    Kernel(Box<dyn Engine>),
    /// Reads the kernel, and also the bodies of all that a binding uses.
    Structural(tylab_structural::Structural),
    /// Reads the HIR.
    Top(tylab_top::Top),
}

impl Algorithm {
    fn infer(&self, cx: &mut Infer<'_>, group: &Group<'_>) {
        match self {
            Algorithm::Auto => unreachable!("`auto` has picked an engine by now"),
            Algorithm::Kernel(engine) => engine.infer(cx, &group.kernel()),
            Algorithm::Structural(engine) => crate::haskell::structural::infer(engine, cx, group),
            Algorithm::Top(top) => {
                let module = group.module;
                top.infer(cx, &module.hir, &module.annotations, &module.in_force, &group.members);
            }
        }
    }
}

/// An engine's entry in the registry.
pub struct EngineInfo {
    name: &'static str,
    summary: &'static str,
    languages: &'static [Language],
    options: &'static [Setting],
    build: fn(&Settings) -> Algorithm,
}

impl EngineInfo {
    /// The name that a [`Spec`] starts with.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The languages that it reads.
    pub fn languages(&self) -> &'static [Language] {
        self.languages
    }

    /// Its options.
    pub fn options(&self) -> &'static [Setting] {
        self.options
    }
}

/// All engines, `auto` first.
pub fn engines() -> impl Iterator<Item = &'static EngineInfo> {
    registry::ENGINES.iter()
}

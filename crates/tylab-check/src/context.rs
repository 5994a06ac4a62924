//! What the check of one module may use.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tylab_engines::Spec;
use tylab_engines::auto::{self, ModuleSort};
use tylab_project::{Dialect, Source};
use tylab_syntax::Language;
use tylab_threads::Threads;

/// A way to stop a check from another thread. Its clones are one switch.
#[derive(Clone, Default, Debug)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that has not been thrown.
    pub fn new() -> Cancel {
        Cancel::default()
    }

    /// Stops the check once the binding groups at hand are done.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the switch has been thrown.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What the check of one module may use.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The engine that the user asked for, which may be `auto`.
    pub engine: &'a Spec,
    /// Whether the core checker verifies each accepted binding.
    pub certify: bool,
    /// The threads that may share the work.
    pub threads: Threads<'a>,
    /// The switch that stops the check.
    pub cancel: &'a Cancel,
}

impl<'a> Context<'a> {
    /// The engine of the ordinary bindings of `source`, which is never `auto`.
    pub(crate) fn engine_for(&self, source: &Source) -> &'a Spec {
        auto::for_module(self.engine, module_sort(source))
    }
}

pub(crate) fn module_sort(source: &Source) -> ModuleSort {
    match (source.language, source.dialect) {
        (Language::GeomLab, _) => ModuleSort::GeomLab,
        (_, Dialect::Subtyping) if source.id.is_bundled() => ModuleSort::SubtypingLibrary,
        (_, Dialect::Subtyping) => ModuleSort::Subtyping,
        _ => ModuleSort::Haskell,
    }
}

//! Checks one module, and reports what it found.
//!
//! A Haskell module goes through three stages, each a function of the one before:
//!
//! 1. *Declaring* parses it, resolves its names and checks its types, classes and signatures. This
//!    needs only what its imports have declared.
//! 2. *Inferring* gives each binding group to an engine, and certifies the result if asked. This
//!    needs the types of the imported variables that the module uses.
//! 3. *Finishing* warns about patterns, and gathers the verdicts into a [`CheckedModule`].
//!
//! Programs use this crate through `tylab-driver`. The hidden items serve tylab's own crates, and
//! may change in any release.

mod cause;
mod context;
mod declared;
mod detail;
mod dump;
mod erased;
mod findings;
mod geomlab;
mod group;
mod inferred;
mod kind_figure;
mod module;
#[doc(hidden)]
pub mod prompt;
mod refusal;
mod report;
#[doc(hidden)]
pub mod stages;
mod statistics;
#[doc(hidden)]
pub mod workbench;

pub use cause::RootCause;
pub use context::Cancel;
pub use dump::Dump;
pub use erased::Feature;
pub use findings::{Binding, Declaration};
pub use module::CheckedModule;
pub use report::Report;
pub use statistics::{Stage, Statistics};
#[doc(hidden)]
pub use {
    context::Context,
    declared::{Declared, Imported, bundled, installed},
    detail::Detail,
    erased::{Erased, Signed, without_signatures},
    geomlab::GeomLabModule,
    inferred::{Candidate, Fit, HaskellModule, Origin, Surroundings},
};

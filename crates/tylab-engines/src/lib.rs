//! The list of tylab's engines, the [`Spec`]s that name one with its options, and `auto`, which picks
//! one for each binding group.
//!
//! The hidden items serve tylab's own crates, and may change in any release.

mod algorithm;
#[doc(hidden)]
pub mod auto;
mod registry;
mod spec;
mod status;

#[doc(hidden)]
pub use algorithm::{Algorithm, Input};
pub use registry::{EngineInfo, engines};
pub use spec::{Spec, SpecError};
pub use status::Status;

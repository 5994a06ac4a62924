//! The list of tylab's engines, the [`Spec`]s that name one with its options, and `auto`, which picks
//! one for each binding group.
//!
//! An engine of another crate joins the list when it is registered:
//!
//! ```
//! use tylab_engines::{EngineInfo, Spec};
//!
//! EngineInfo::new("mine", "Algorithm W by another name", |_| tylab_hm::W).register()?;
//! assert_eq!("mine".parse::<Spec>()?.name(), "mine");
//! assert!(EngineInfo::new("mine", "a namesake", |_| tylab_hm::M).register().is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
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
pub use registry::{EngineInfo, RegistryError, engines};
pub use spec::{Spec, SpecError};
pub use status::Status;

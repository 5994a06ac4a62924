//! The representation itself: what lowering writes and later stages read.

// A field is described with its variant or struct, unless its name leaves something open.
#![allow(missing_docs)]

mod body;
mod declarations;
mod deriving;
mod enclosing;
mod families;
mod module;
mod patterns;
mod terms;
mod types;

pub use body::*;
pub use declarations::*;
pub use deriving::*;
pub use enclosing::*;
pub use families::*;
pub use module::*;
pub use terms::*;
pub use types::*;

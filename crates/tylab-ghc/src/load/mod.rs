//! From an archive's records to exports and declarations, each when it is first asked for.

mod declarations;
mod exports;
pub(crate) mod fuzzing;
mod package;
mod reach;
mod renaming;
mod types;

pub use package::Interface;
pub(crate) use package::Package;
pub use reach::Reach;
pub(crate) use renaming::Renaming;

//! Reducing type families, and keeping their applications from the unifiers.

mod arithmetic;
mod flatten;
mod injectivity;
mod reduction;
mod stuck;

pub use self::arithmetic::{Answer, arithmetic};
pub use self::flatten::Flattened;
pub(crate) use self::flatten::Stuck;

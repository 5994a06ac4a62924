//! Finding GHC and its packages. But for asking GHC about itself once, this only reads files.

mod catalogue;
mod compiler;
mod sources;
mod unit;

pub(crate) use catalogue::{Catalogue, UnitId};
pub(crate) use compiler::{Compiler, command};
pub(crate) use sources::{Sources, Surroundings};
pub(crate) use unit::Unit;

/// `1.2.3` as its numbers.
fn version(text: &str) -> Vec<u32> {
    text.split('.').map_while(|part| part.parse().ok()).collect()
}

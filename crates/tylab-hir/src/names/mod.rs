//! Top-level names: what a module defines, imports and exports.

mod ambiguous;
pub mod compiled;
mod export_list;
mod fields;
mod imports;
mod members;
mod scope;
mod stored;
mod table;
mod unknown;

pub(crate) use export_list::read_exports;
pub(crate) use imports::Import;
pub(crate) use scope::Failure;
pub use scope::Scope;
pub(crate) use table::{Entry, Family, Shape, ShapeField, Sort};
pub use table::{Exports, Namespace};
pub(crate) use unknown::{Unknown, similar, suggest};

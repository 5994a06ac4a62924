//! The names that every stage of tylab shares.
//!
//! All of them are `Copy`, compare in one instruction, and mean the same on every thread and
//! across edits, so a finished module's interface needs no translation to be read by another.
//!
//! ```
//! use tylab_names::{ModuleId, Symbol, known};
//!
//! let twice = ModuleId::new("Demo", "examples/Demo.hs").name("twice");
//! assert_eq!(twice.ident(), Symbol::new("twice"));
//! assert_eq!(known::BOOL.as_str(), "Bool");
//! ```

#[doc(hidden)]
pub mod characters;
pub mod known;
pub mod limits;
mod map;
mod name;
#[doc(hidden)]
pub mod packed;
#[doc(hidden)]
pub mod promoted;
mod stack;
mod symbol;
#[doc(hidden)]
pub mod synonyms;
#[doc(hidden)]
pub mod unboxed;

pub use map::SymbolMap;
pub use name::{ModuleId, Name, NodeId};
pub use symbol::Symbol;

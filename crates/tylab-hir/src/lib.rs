//! Haskell modules with every name resolved and their surface forms kept.
//!
//! [`lower`] takes a parsed module and the [`Exports`] of those that it imports. It resolves names
//! and fixities, sorts bindings into dependency groups, and makes Haskell's static checks on scope.
//! [`Outline`] is the same in steps, so that one module's values can be lowered on several threads.
//!
//! ```
//! use tylab_diagnostics::FileId;
//! use tylab_hir::{Options, lower};
//! use tylab_names::ModuleId;
//!
//! let text = "four f = twice (twice f)\ntwice f x = f (f x)";
//! let parse = tylab_syntax::parse(FileId::new("Demo.hs"), text, tylab_syntax::Options::new());
//! let options = Options::new(ModuleId::new("Main", "Demo.hs")).prelude(None);
//! let module = lower(&parse, &options, &|_| None);
//!
//! let first = module.value_groups[0].values[0];
//! assert_eq!(module.values[first].owner.as_str(), "twice");
//! ```
//!
//! The data types are an internal representation that tylab's crates share. They have public
//! fields and exhaustive enums, and may change in any release.

mod block;
pub mod codes;
mod dump;
mod erase;
mod expression;
mod fixity;
mod fragment;
mod groups;
mod header;
mod ir;
mod lower;
mod missing;
mod module;
mod names;
mod outline;
mod report;
mod revision;
mod tree;
mod unsupported;

pub use fixity::{Associativity, Fixity};
pub use fragment::{Fragment, Metas};
pub use header::{Header, ImportDetails};
// Its enums stay exhaustive, so that a new form is a compile error in each stage that lacks a rule.
// Without `no_inline`, rustdoc would show what a glob brings in spite of `hidden`.
#[doc(hidden)]
#[doc(no_inline)]
pub use ir::*;
#[doc(hidden)]
pub use missing::{Missing, MissingUse};
pub use module::{Module, Options, lower};
#[doc(hidden)]
pub use names::compiled;
pub use names::{Exports, Namespace, Scope};
pub use outline::{Lowered, Outline};

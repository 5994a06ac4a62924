//! Heeren's TOP for Haskell, from *Top Quality Type Error Messages*.
//!
//! `rules.rs` holds the type rules, written once as constraints with reasons. On correct code they
//! unify as they go. Only a group that fails has its constraint tree collected and handed to
//! [`tylab_solver`], where heuristics choose the place to blame and look for a repair.

mod codes;
mod definitions;
mod directives;
mod engine;
mod explain;
mod heuristics;
mod messages;
mod options;
mod reason;
mod repair;
mod rules;
mod source;
mod words;

pub use directives::Directives;
pub use engine::Top;
use reason::Reason;

type Item = tylab_solver::Item<Reason>;
type Inquiry<'a, 'e> = tylab_solver::Inquiry<'a, 'e, Reason>;

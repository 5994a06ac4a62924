//! One-way flow: which values can reach which places.
//!
//! The report unifies the branches of a conditional, and an argument with its parameter, so what
//! flows into one place leaks into the other. Here values flow in one direction only, as in Lionel
//! Parreaux, *The Simple Essence of Algebraic Subtyping*. This gives a second opinion on GeomLab
//! under `flow=true`, and says whether a match in a Haskell program may fail.
//!
//! Read `graph.rs` and `value.rs` first, then `rules.rs`, `calls.rs` and `matching.rs`.

mod alarm;
mod analysis;
mod builtins;
mod calls;
mod cases;
mod conditions;
mod declared;
mod describe;
mod facts;
mod figures;
mod graph;
mod haskell;
mod knots;
mod matching;
mod methods;
mod opinion;
mod program;
mod rules;
mod scope;
mod signature;
mod tree;
mod value;

pub(crate) use self::facts::has_refining_test;
pub(crate) use self::haskell::check_matches;
pub use self::haskell::{Caller, Source};
pub(crate) use self::opinion::{Opinion, second_opinion};
pub(crate) use self::program::Cache;
pub use self::program::Surroundings;

//! The small term language that tylab's engines read, and the [`Engine`] trait.
//!
//! A [`Unit`] holds the terms of some top-level definitions. It is also their builder, so a
//! language of your own needs no parser to be typed:
//!
//! ```
//! use tylab_kernel::Unit;
//!
//! let mut unit = Unit::new();
//! let twice = unit.lambda(["f", "x"], |unit, [f, x]| {
//!     let once = unit.apply(f, [x]);
//!     unit.apply(f, [once])
//! });
//! unit.define("twice", twice);
//! assert_eq!(unit.to_string(), "twice = \\f x -> f (f x)\n");
//! ```
//!
//! An engine first [admits](Unit::admit) a unit, which reports unknown names and ill-formed terms.
//! [`Unit::errors`] turns its diagnostics into data. [`Assumptions`] and [`PatternRules`] hold the
//! rules that most engines have in common.

mod assumptions;
mod build;
mod closed;
mod engine;
mod error;
mod extract;
mod flatten;
mod groups;
mod origin;
mod patterns;
mod print;
mod resolve;
mod steps;
mod term;
mod unit;
mod well_formed;

pub use assumptions::Assumptions;
pub use build::Term;
pub use engine::Engine;
pub use error::{AnyNode, TypeError};
pub use flatten::flatten;
pub use origin::{Construct, Origin};
pub use patterns::PatternRules;
pub use term::{
    Binding, Clause, Exhausted, Expr, ExprId, Group, Literal, Match, Pattern, PatternId, Variable,
    VariableId,
};
pub use unit::{Node, Unit};
#[doc(hidden)]
pub use {
    groups::components,
    well_formed::{Surroundings, Survey},
};

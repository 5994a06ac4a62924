//! Type inference for GADTs, after Chuan-kai Lin, *Practical Type Inference for the GADT Type
//! System*.
//!
//! Two halves work together. Algorithm P (`infer/rules.rs`) guesses the type of a binding that has
//! no signature. A checker (`check/rules.rs`) holds every binding against its signature or its
//! guess, in one of the thesis's three [systems](System), and alone accepts it. On its own, the
//! checker is the engine [`OutsideIn`].
//!
//! ```
//! use tylab_gadt::Gadt;
//! use tylab_kernel::{Engine, Unit};
//! use tylab_types::{Env, Scheme};
//!
//! let mut env = Env::default();
//! let (number, truth) = (Scheme::parse("Int -> Term Int")?, Scheme::parse("Bool -> Term Bool")?);
//! env.declare_data("Term", [("Number", number), ("Truth", truth)]);
//!
//! // eval t = case t of { Number n -> n; Truth b -> b }
//! let mut unit = Unit::new();
//! let eval = unit.lambda(["t"], |unit, [t]| {
//!     let arms = ["Number", "Truth"].map(|name| unit.arm(name, ["x"], |_, [x]| x));
//!     unit.case(t, arms)
//! });
//! unit.define("eval", eval);
//!
//! assert_eq!(Gadt::new().check(&env, &unit).bindings[0].printed(), "Term a -> a");
//! # Ok::<(), tylab_types::ParseError>(())
//! ```

mod check;
pub mod codes;
mod engine;
mod families;
mod generate;
mod infer;
mod outside_in;
pub mod pointwise;
mod search;
mod spine;
mod survey;
mod tactics;
mod variables;

pub use engine::{Gadt, System};
#[doc(hidden)]
pub use generate::random_program;
pub use outside_in::OutsideIn;

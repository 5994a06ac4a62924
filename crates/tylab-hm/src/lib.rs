//! Algorithms W and M: Hindley-Milner inference from the leaves up, and from the root down.
//!
//! They accept the same programs with the same types. They differ in where they stop on an
//! ill-typed one: W at an application, M at a leaf. `w.rs` and `m.rs` hold the rules.
//!
//! ```
//! use tylab_hm::{M, W};
//! use tylab_kernel::{Engine, Unit};
//! use tylab_types::Env;
//!
//! let mut unit = Unit::new();
//! let flip = unit.lambda(["f", "x", "y"], |unit, [f, x, y]| unit.apply(f, [y, x]));
//! unit.define("flip", flip);
//!
//! for engine in [&W as &dyn Engine, &M] {
//!     let outcome = engine.check(&Env::default(), &unit);
//!     assert_eq!(outcome.bindings[0].printed(), "(a -> b -> c) -> b -> a -> c");
//! }
//! ```

mod application;
mod bindings;
mod m;
mod typer;
mod w;

pub use m::M;
pub use w::W;

//! Type inference with subtypes and implicit coercions, after A. H. Dekker's thesis on subtype
//! inference (University of Tasmania, 1989).
//!
//! A [`Hierarchy`] says which type constructors are below which. An [`Ordering`] extends it with
//! variables, and can be used alone. [`Subtype`] is the engine, whose rules are in
//! `engine/rules.rs`. A scheme's ordering is its context: `(Nat <= a, a <= Int) => a -> a`.
//!
//! ```
//! use tylab_kernel::{Engine, Unit};
//! use tylab_subtype::{Hierarchy, Subtype};
//! use tylab_types::{Env, Scheme};
//!
//! let mut env = Env::default();
//! env.declare("tom", Scheme::parse("Cat")?);
//! env.declare("rex", Scheme::parse("Dog")?);
//! env.declare("isHungry", Scheme::parse("Pet -> Bool")?);
//! let pets = Hierarchy::builder().edge("Cat", "Pet").edge("Dog", "Pet");
//! pets.build(&env).unwrap().install(&mut env);
//!
//! let mut unit = Unit::new();
//! let both = unit.list(["tom", "rex"]);
//! unit.define("both", both);
//! let feed = unit.lambda(["x"], |unit, [x]| {
//!     let test = unit.apply("isHungry", [x]);
//!     unit.conditional(test, x, "tom")
//! });
//! unit.define("feed", feed);
//!
//! let outcome = Subtype::default().check(&env, &unit);
//! assert_eq!(outcome.bindings[0].printed(), "[Pet]");
//! assert_eq!(outcome.bindings[1].printed(), "(Cat <= a, a <= Pet) => a -> a");
//! # Ok::<(), tylab_types::ParseError>(())
//! ```

mod algorithm;
mod bits;
pub mod codes;
mod declared;
mod engine;
mod hierarchy;
mod library;
mod ordering;

pub use algorithm::Algorithm;
#[doc(hidden)]
pub use declared::{Origins, prepare};
pub use engine::Subtype;
pub use hierarchy::{Flaw, Hierarchy, HierarchyBuilder, Side};
#[doc(hidden)]
pub use library::Library;
pub use ordering::{Conflict, Context, Fault, Mark, Ordering, Reason, Rule};

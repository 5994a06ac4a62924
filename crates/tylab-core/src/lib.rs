//! An explicitly typed core language, its checker, and elaboration into it.
//!
//! The core is System F with data types, dictionaries, local type equalities for matches on GADTs,
//! and witnesses that evaluation erases. [`elaborate()`] makes a [`Program`] from what any engine
//! recorded. [`check()`] trusts none of that: it infers nothing, and has types, substitution and
//! equality of its own. A program that it accepts is a certificate for the types that were inferred.
//!
//! ```
//! use tylab_infer::{Infer, Language};
//! use tylab_kernel::{Engine, Unit};
//! use tylab_types::Env;
//!
//! let mut unit = Unit::new();
//! let first = unit.lambda(["x", "y"], |_, [x, _]| x);
//! unit.define("first", first);
//!
//! let (env, language) = (Env::default(), Language::default());
//! let mut cx = Infer::new(&env, &language).recording();
//! tylab_hm::W.infer(&mut cx, &unit);
//! let typing = cx.finish().typing.unwrap();
//!
//! let program = tylab_core::elaborate(&env, &language, &unit, typing)?;
//! tylab_core::check(&env, &program)?;
//! assert_eq!(
//!     program.to_string(),
//!     "first :: forall a b. a -> b -> a\nfirst = \\@a @b (x :: a) (y :: b) -> x\n",
//! );
//! # Ok::<(), tylab_core::Refusal>(())
//! ```
//!
//! The terms and types themselves are internal to tylab, and may change in any release.

mod check;
mod elaborate;
mod print;
mod refusal;
#[doc(hidden)]
pub mod term;
mod translate;
#[doc(hidden)]
pub mod types;

pub use check::check;
#[doc(hidden)]
pub use check::check_declared;
pub use elaborate::{elaborate, elaborate_instance, elaborate_signed};
pub use refusal::Refusal;
pub use term::Program;
#[doc(hidden)]
pub use term::{method_field, stored_dictionaries};

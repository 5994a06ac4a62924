//! Runs lazy functional programs.
//!
//! A [`Loader`] supplies definitions in a small untyped language, [`input`], as they are reached.
//! Each is optimised and compiled to bytecode for a [`Machine`] with a heap and a stack of its own.
//! The crate does no input or output: programs act on a [`Host`].
//!
//! ```
//! use tylab_eval::input::{Expr, Literal, Var};
//! use tylab_eval::{Head, Loader, Machine};
//! use tylab_names::Name;
//!
//! struct Square;
//!
//! impl Loader for Square {
//!     fn load(&mut self, _: Name) -> Result<Expr, String> {
//!         let x = || Expr::var(Var(0));
//!         Ok(Expr::lambda(vec![Var(0)], Expr::primitive("intMul").apply(vec![x(), x()])))
//!     }
//! }
//!
//! let (mut loader, mut output) = (Square, Vec::new());
//! let mut machine = Machine::new(&mut loader, &mut output);
//! let call = Expr::global("square".into()).apply(vec![Expr::literal(Literal::Int(12))]);
//! let value = machine.suspend(&call)?;
//! assert!(matches!(machine.force(value)?, Head::Integer(n) if n == 144.into()));
//! # Ok::<(), tylab_eval::Stop>(())
//! ```
//!
//! The input language is internal to tylab and may change in any release. So may the names of the
//! primitives, which the library's module `Tylab.Prim` lists; the machine raises its own errors by
//! calling functions of that module. Programs must be well typed.

mod compile;
mod digits;
mod host;
#[doc(hidden)]
pub mod input;
mod limits;
mod lower;
mod machine;
mod memory;
mod optimise;
mod primitives;
mod program;
mod stop;
mod term;

#[doc(hidden)]
pub use digits::scientific;
pub use host::{File, Host, Mode, Stream};
pub use machine::{Handle, Head, Machine};
pub use program::Loader;
pub use stop::Stop;

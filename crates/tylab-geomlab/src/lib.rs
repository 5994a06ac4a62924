//! GeomLab, the untyped functional language of Menon's *Structural Type Inference in a Functional
//! Programming Language*: names, desugaring to the kernel, the built-ins, evaluation and pictures.
//!
//! The crate knows no engine. [`Program::check`] takes any that honours uncurried functions.
//!
//! ```
//! use tylab_diagnostics::FileId;
//! use tylab_geomlab::{Evaluator, Program, Types, Verdict};
//! use tylab_structural::Structural;
//!
//! let text = "define area([w, h]) = w * h | area(s) = s * s;  area([2, 3]) + area(4);";
//! let program = Program::new(FileId::new("area.geom"), text);
//!
//! let checked = program.check(&Structural::new(), Types::Structural, text);
//! let Verdict::Accepted(area) = &checked.verdicts()[0] else { panic!() };
//! assert_eq!(area.printed(), "([num, num] + num) -> num");
//!
//! assert_eq!(Evaluator::new(&program).evaluate(1)?.to_string(), "22");
//! # Ok::<(), tylab_geomlab::Failure>(())
//! ```

mod atoms;
mod bundled;
mod cells;
mod check;
pub mod codes;
mod constructors;
mod eval;
mod generate;
mod language;
mod lower;
mod memory;
mod outline;
mod picture;
mod program;
mod scope;

pub use check::{Checked, Types, Verdict};
pub use eval::{Evaluator, Failure, FailureKind, Value};
pub use generate::generate;
pub use language::language;
pub use program::{Alias, Program, Statement};

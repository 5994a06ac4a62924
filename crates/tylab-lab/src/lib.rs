//! The laboratory: explains an engine's work, compares engines, and finds programs that tell them
//! apart.
//!
//! ```
//! use tylab_driver::{Memory, Session, Settings};
//! use tylab_lab::Explanation;
//!
//! let files = Memory::new().with("Demo.hs", "twice f = f . f");
//! let report = Session::with_files(Settings::new().engine("w".parse()?), files).check(&["Demo.hs"]);
//! let explanation = Explanation::new(&report.named_modules()[0], "twice")?;
//! assert!(explanation.to_text(80).contains("[App]"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answers;
mod checker;
mod compare;
mod escape;
mod explain;
pub mod figure;
mod generate;
mod ghc;
mod grid;
mod hunt;
mod separation;
mod shrink;

pub use answers::Outcome;
pub use checker::{Checker, NoGhc};
pub use compare::{
    Agreement, Cell, ComparedFile, Comparison, Experiment, Format, Row, Signature, Signatures,
    Totals,
};
pub use explain::{ExplainError, Explanation, View};
pub use generate::Family;
pub use hunt::{Found, Hunt, Hunted};
pub use separation::{Rivals, Separation};
pub use shrink::shrink;
#[doc(inline)]
pub use tylab_check::Feature;

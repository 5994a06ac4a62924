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

mod compare;
mod escape;
mod explain;
pub mod figure;
mod generate;
mod grid;
mod hunt;
mod separation;
mod shrink;

pub use compare::{Agreement, Cell, ComparedFile, Comparison, Format, Row, Totals};
pub use explain::{ExplainError, Explanation, View};
pub use generate::Family;
pub use hunt::{Found, Hunt, Hunted};
pub use separation::{Rivals, Separation};
pub use shrink::shrink;

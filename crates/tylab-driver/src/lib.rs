//! Finds modules, picks engines, schedules checks in parallel, and keeps results between edits.
//!
//! This is the only crate of the checker that touches files or threads. A [`Session`] reads
//! through a [`FileSystem`], so it works as well on strings and on an editor's buffers.
//!
//! ```
//! use tylab_driver::{Memory, Session, Settings};
//!
//! let files = Memory::new()
//!     .with("Main.hs", "import Twice\nshout = twice ('!' :)")
//!     .with("Twice.hs", "module Twice where\ntwice f = f . f");
//! let report = Session::with_files(Settings::new(), files).check(&["Main.hs"]);
//! assert_eq!(report.binding("shout").unwrap().type_text().unwrap(), "[Char] -> [Char]");
//! ```

mod annotate;
mod codes;
mod dump;
mod engines;
mod files;
mod fixes;
#[doc(hidden)]
pub mod geomlab;
#[doc(hidden)]
pub mod haskell;
mod load;
mod panics;
mod report;
mod run;
mod session;
mod settings;
mod workers;

pub use annotate::Annotated;
pub use dump::Dump;
pub use engines::{EngineInfo, Spec, SpecError, engines};
pub use files::{Disk, Entry, FileSystem, InputError, Language, Memory};
pub use fixes::{Mending, Step};
pub use report::{Binding, CheckedModule, Declaration, Report, Stage, Statistics, Status};
pub use run::{Process, Run, RunError};
pub use session::{Cancel, Session};
pub use settings::Settings;
pub use tylab_eval::{File, Host, Mode, Stop};
#[doc(hidden)]
pub use tylab_names::limits::FILE_SIZE as FILE_SIZE_LIMIT;

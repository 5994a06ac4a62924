//! Checks the modules of a program in parallel, and keeps the results between edits.
//!
//! A [`Session`] reads through a [`FileSystem`], so it works as well on strings and on an editor's
//! buffers. All that its calls take and give is exported here.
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
mod mend;
mod pipeline;
mod session;
mod settings;
mod survey;
mod trial;

pub use annotate::Annotated;
pub use mend::{Mending, Step};
pub use session::Session;
pub use settings::Settings;
#[doc(inline)]
pub use {
    tylab_check::{
        Binding, Cancel, CheckedModule, Declaration, Dump, Report, RootCause, Stage, Statistics,
    },
    tylab_engines::{EngineInfo, RegistryError, Spec, SpecError, Status, engines},
    tylab_eval::{File, Host, Mode, Stop},
    tylab_project::{Disk, Entry, FileSystem, InputError, Libraries, Memory, SettingError},
    tylab_run::{Process, Run, RunError},
    tylab_syntax::Language,
};

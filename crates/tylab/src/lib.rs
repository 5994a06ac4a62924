//! A type-inference laboratory: checks Haskell and GeomLab with the algorithms of five papers.
//!
//! ```
//! let report = tylab::check("twice f = f . f");
//! let twice = report.binding("twice").unwrap();
//! assert_eq!(twice.type_text().unwrap(), "(a -> a) -> a -> a");
//! ```
//!
//! [`check_with`] takes another engine, and a [`Session`] checks files and keeps its results
//! between edits. [`type_at`] gives the type at a place, and [`EngineInfo::register`] adds an engine.
//!
//! The default feature `cli` is the command. A library that only checks can turn it off. To type a
//! language of your own, depend on [`tylab-embed`](embed) and an engine's crate instead of this one.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use tylab_embed as embed;
#[doc(inline)]
pub use {
    tylab_diagnostics::{
        Code, Columns, DecodeError, Diagnostic, Edit, EncodeError, FileId, Fix, Label, Phase,
        Position, Renderer, SavedFile, Severity, SourceFile, Sources, Span,
    },
    tylab_driver::{
        Annotated, Binding, Cancel, CheckedModule, Declaration, Disk, Dump, EngineInfo, Entry,
        FileSystem, InputError, Language, Libraries, Memory, Mending, RegistryError, Report,
        RootCause, Session, SettingError, Settings, Spec, SpecError, Stage, Statistics, Status,
        Step, engines,
    },
    tylab_ide::types::{TypeAt, type_at},
    tylab_infer::{Setting, Settings as EngineSettings},
    tylab_types::{Kind, ModuleId, Name, Notation, ParseError, Scheme, Symbol},
};

/// The listings of the guide are tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/embedding.md")]
struct Guide;

/// Checks one Haskell module, which may import the bundled library, with the default engine.
pub fn check(source: &str) -> Report {
    check_with(Settings::new(), "Main.hs", source)
}

/// Checks `source` as if it were the only file, called `name`. No file is read.
///
/// ```
/// let settings = tylab::Settings::new().engine("top".parse()?);
/// let report = tylab::check_with(settings, "Oops.hs", "oops = not 'x'");
/// let error = report.diagnostics().next().unwrap();
/// assert!(tylab::Renderer::new().render(error, &report).contains("Oops.hs:1:"));
/// # Ok::<(), tylab::SpecError>(())
/// ```
pub fn check_with(settings: Settings, name: &str, source: &str) -> Report {
    Session::with_files(settings, Memory::new().with(name, source)).check(&[name])
}

/// Runs the `tylab` command, with any engines that have been [registered](EngineInfo::register). The
/// first argument is the program's name. After `--help` or a wrong call, the process exits.
#[cfg(feature = "cli")]
pub fn run_command(
    arguments: impl IntoIterator<Item = std::ffi::OsString>,
) -> std::process::ExitCode {
    cli::main(arguments)
}

//! A type-inference laboratory: checks Haskell and GeomLab with the algorithms of five papers.
//!
//! ```
//! let report = tylab::check("twice f = f . f");
//! let twice = report.binding("twice").unwrap();
//! assert_eq!(twice.type_text().unwrap(), "(a -> a) -> a -> a");
//! ```
//!
//! [`check_with`] takes another engine, and a [`Session`] checks files and keeps its results
//! between edits. To type a language of your own, depend on an engine's crate instead of this one.

#[doc(hidden)]
pub mod cli;

pub use tylab_diagnostics::{Code, Diagnostic, Fix, Phase, Renderer, Sources, Span};
pub use tylab_driver::{
    Binding, CheckedModule, Declaration, Libraries, Memory, Report, Session, SettingError,
    Settings, Spec, SpecError, Status,
};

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

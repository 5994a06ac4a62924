//! Who is asked about a program: one of tylab's engines, or GHC.

use std::fmt;
use std::sync::Arc;

use tylab_driver::{Language, Settings, Spec};
use tylab_ghc::oracle::Oracle;

/// A column of a comparison, or a side of a hunt: an engine, or GHC.
///
/// ```no_run
/// use tylab_driver::{Settings, Spec};
/// use tylab_lab::Checker;
///
/// let sides = [Checker::from("outsidein".parse::<Spec>()?), Checker::ghc(&Settings::new())?];
/// assert_eq!(sides[1].to_string(), "ghc");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Checker(pub(crate) Who);

#[derive(Clone, Debug)]
pub(crate) enum Who {
    Engine(Spec),
    Ghc(Arc<Oracle>),
}

/// There is no GHC to ask. The message says what to do about it.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct NoGhc(String);

impl Checker {
    /// The GHC that `settings` name, or else the one on the path.
    pub fn ghc(settings: &Settings) -> Result<Checker, NoGhc> {
        match Oracle::find(settings.ghc_options()) {
            Ok(oracle) => Ok(Checker(Who::Ghc(Arc::new(oracle)))),
            Err(problem) => Err(NoGhc(problem.cause)),
        }
    }

    /// The engine, unless it is GHC.
    pub fn engine(&self) -> Option<&Spec> {
        if let Who::Engine(engine) = &self.0 { Some(engine) } else { None }
    }

    /// Whether it reads programs in `language`.
    pub fn reads(&self, language: Language) -> bool {
        match &self.0 {
            Who::Engine(engine) => engine.info().languages().contains(&language),
            Who::Ghc(_) => language == Language::Haskell,
        }
    }

    /// The engine with which tylab reads a program for it. GHC's verdicts are laid over that
    /// reading, which has the bindings and their places.
    pub(crate) fn reader(&self) -> Spec {
        self.engine().cloned().unwrap_or_default()
    }
}

impl From<Spec> for Checker {
    fn from(engine: Spec) -> Checker {
        Checker(Who::Engine(engine))
    }
}

impl fmt::Display for Checker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Who::Engine(engine) => engine.fmt(f),
            Who::Ghc(_) => f.pad("ghc"),
        }
    }
}

impl fmt::Display for NoGhc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "GHC cannot be asked: {}; install GHC 9.0 or later, or name one with `--ghc`",
            self.0
        )
    }
}

impl std::error::Error for NoGhc {}

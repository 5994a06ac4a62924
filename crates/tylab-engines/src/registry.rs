//! The list of engines. Every command offers what stands here.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::{PoisonError, RwLock};

use tylab_gadt::{Gadt, OutsideIn};
use tylab_hm::{M, W};
use tylab_hml::Hml;
use tylab_infer::{Setting, Settings};
use tylab_kernel::Engine;
use tylab_structural::Structural;
use tylab_subtype::Subtype;
use tylab_syntax::Language::{self, GeomLab, Haskell};
use tylab_top::Top;

use crate::algorithm::Algorithm;

/// An engine's entry in the registry.
pub struct EngineInfo {
    name: &'static str,
    summary: &'static str,
    languages: &'static [Language],
    options: &'static [Setting],
    pub(crate) build: &'static (dyn Fn(&Settings) -> Algorithm + Sync + RefUnwindSafe),
}

/// The name of an engine is taken, or is not one that a [`Spec`](crate::Spec) could start with.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct RegistryError(String);

impl EngineInfo {
    /// The entry for an engine of your own, which reads Haskell and has no options. `build` makes the
    /// engine from the values of its options.
    pub fn new<E: Engine + 'static>(
        name: &'static str,
        summary: &'static str,
        build: fn(&Settings) -> E,
    ) -> EngineInfo {
        let build = Box::leak(Box::new(move |options: &Settings| kernel(build(options))));
        EngineInfo { name, summary, languages: &[Haskell], options: &[], build }
    }

    /// Gives it options.
    #[must_use]
    pub fn with_options(self, options: &'static [Setting]) -> EngineInfo {
        EngineInfo { options, ..self }
    }

    /// Sets the languages that it reads. GeomLab's functions are not curried.
    #[must_use]
    pub fn with_languages(self, languages: &'static [Language]) -> EngineInfo {
        EngineInfo { languages, ..self }
    }

    /// Adds the engine to the [`engines`] for the rest of the process, so that a
    /// [`Spec`](crate::Spec) can name it. Its name has letters, digits, `-` and `_`.
    pub fn register(self) -> Result<(), RegistryError> {
        let name = self.name;
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) {
            return Err(RegistryError(format!("`{name}` cannot be the name of an engine")));
        }
        let mut registered = REGISTERED.write().unwrap_or_else(PoisonError::into_inner);
        // A comparison takes `ghc` for the compiler.
        if name == "ghc"
            || ENGINES.iter().chain(registered.iter().copied()).any(|it| it.name == name)
        {
            return Err(RegistryError(format!("the name `{name}` is taken")));
        }
        registered.push(Box::leak(Box::new(self)));
        Ok(())
    }

    /// The name that a [`Spec`](crate::Spec) starts with.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The languages that it reads.
    pub fn languages(&self) -> &'static [Language] {
        self.languages
    }

    /// Its options.
    pub fn options(&self) -> &'static [Setting] {
        self.options
    }
}

impl fmt::Display for RegistryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for RegistryError {}

/// All engines: `auto` first, and those that were [registered](EngineInfo::register) last.
pub fn engines() -> impl Iterator<Item = &'static EngineInfo> {
    ENGINES.iter().chain(REGISTERED.read().unwrap_or_else(PoisonError::into_inner).clone())
}

static REGISTERED: RwLock<Vec<&'static EngineInfo>> = RwLock::new(Vec::new());

macro_rules! registry {
    ($($name:literal $languages:tt $summary:literal, $options:expr, $build:expr;)*) => {
        &[$(EngineInfo {
            name: $name,
            summary: $summary,
            languages: &$languages,
            options: $options,
            build: &$build,
        }),*]
    };
}

static ENGINES: &[EngineInfo] = registry! {
    "auto" [Haskell, GeomLab] "the default: picks an engine for each binding group", &[], |_| Algorithm::Auto;
    "top" [Haskell] "Heeren's constraint-based framework", Top::SETTINGS, |it| Algorithm::Top(Top::from_settings(it));
    "structural" [Haskell, GeomLab] "Menon's structural types, for programs without declarations", Structural::SETTINGS, |it| Algorithm::WholeModule(Structural::from_settings(it));
    "w" [Haskell, GeomLab] "Algorithm W, bottom-up", W::SETTINGS, |_| kernel(W);
    "m" [Haskell, GeomLab] "Algorithm M, top-down", M::SETTINGS, |_| kernel(M);
    "gadt" [Haskell] "Lin's Algorithm P, for GADTs", Gadt::SETTINGS, |it| kernel(Gadt::from_settings(it));
    "outsidein" [Haskell] "OutsideIn(X), GHC's policy for GADTs and higher ranks", OutsideIn::SETTINGS, |_| kernel(OutsideIn::new());
    "hml" [Haskell] "Leijen's HML, for first-class polymorphism", Hml::SETTINGS, |it| kernel(Hml::from_settings(it));
    "subtype" [Haskell] "Dekker's subtype orderings, with implicit coercions", Subtype::SETTINGS, |it| kernel(Subtype::from_settings(it));
};

fn kernel(engine: impl Engine + 'static) -> Algorithm {
    Algorithm::Kernel(Box::new(engine))
}

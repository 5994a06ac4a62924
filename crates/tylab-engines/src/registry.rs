//! The list of engines. Every command offers what stands here.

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
    pub(crate) build: fn(&Settings) -> Algorithm,
}

impl EngineInfo {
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

/// All engines, `auto` first.
pub fn engines() -> impl Iterator<Item = &'static EngineInfo> {
    ENGINES.iter()
}

macro_rules! registry {
    ($($name:literal $languages:tt $summary:literal, $options:expr, $build:expr;)*) => {
        &[$(EngineInfo {
            name: $name,
            summary: $summary,
            languages: &$languages,
            options: $options,
            build: $build,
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

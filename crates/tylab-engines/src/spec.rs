//! `NAME:key=value,…`

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Settings;
use tylab_syntax::Language;

use crate::algorithm::Algorithm;
use crate::registry::{EngineInfo, engines};

/// An engine with its options, written `NAME` or `NAME:key=value,…`. The default is `auto`.
///
/// ```
/// use tylab_engines::Spec;
///
/// assert_eq!("top:order=bottom-up".parse::<Spec>().unwrap().name(), "top");
/// let refusal = "top:order=sideways".parse::<Spec>().unwrap_err();
/// assert!(refusal.to_string().contains("top-down"));
/// ```
#[derive(Clone)]
pub struct Spec(Arc<Chosen>);

struct Chosen {
    written: String,
    info: &'static EngineInfo,
    options: Settings,
    algorithm: Algorithm,
}

/// An unknown engine, option or value. The message lists the valid ones.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct SpecError(String);

impl Spec {
    /// The engine's name.
    pub fn name(&self) -> &'static str {
        self.0.info.name()
    }

    /// The engine's entry in the registry.
    pub fn info(&self) -> &'static EngineInfo {
        self.0.info
    }

    /// The value of each of the engine's options.
    pub fn options(&self) -> &Settings {
        &self.0.options
    }

    /// Whether its types are structural. Those have no System F form, and so no certificate.
    pub fn is_structural(&self) -> bool {
        matches!(self.0.algorithm, Algorithm::WholeModule(_))
    }

    /// An engine that reads Haskell as this one does, and whose types a program can be run by.
    pub fn for_running(&self) -> Spec {
        let plain = if self.is_class_free() { "top:overloading=false" } else { "auto" };
        let plain = self.is_structural().then(|| plain.parse().ok());
        plain.flatten().unwrap_or_else(|| self.clone())
    }

    /// Whether it reads Haskell with the Prelude that has no classes.
    #[doc(hidden)]
    pub fn is_class_free(&self) -> bool {
        self.options().is("overloading", "false")
            || self.is_structural() && self.options().is("cases", "false")
    }

    /// Whether `.type` files are read. Only `top` obeys them, also when `auto` has picked it.
    #[doc(hidden)]
    pub fn reads_directives(&self) -> bool {
        match self.algorithm() {
            Algorithm::Top(top) => top.obeys_directives(),
            other => matches!(other, Algorithm::Auto),
        }
    }

    #[doc(hidden)]
    pub fn algorithm(&self) -> &Algorithm {
        &self.0.algorithm
    }

    /// The error for a file in a language that the engine does not read.
    #[doc(hidden)]
    pub fn refusal(&self, language: Language, span: Span) -> Option<Diagnostic> {
        let reads = |info: &&EngineInfo| info.languages().contains(&language);
        (!reads(&self.info())).then(|| {
            let message = format!("the engine `{}` does not read {language}", self.name());
            let able: Vec<&str> = engines().filter(reads).map(EngineInfo::name).collect();
            Diagnostic::error(tylab_infer::codes::UNSUPPORTED, span, message)
                .note(format!("these engines do: {}", able.join(", ")))
        })
    }
}

impl FromStr for Spec {
    type Err = SpecError;

    fn from_str(written: &str) -> Result<Spec, SpecError> {
        let (name, options) = written.split_once(':').unwrap_or((written, ""));
        let Some(info) = engines().find(|info| info.name() == name) else {
            let names = engines().map(EngineInfo::name).collect::<Vec<_>>().join(", ");
            return Err(SpecError(format!("there is no engine `{name}`; the engines are {names}")));
        };
        let options =
            Settings::parse(options, info.options()).map_err(|e| SpecError(e.to_string()))?;
        let algorithm = (info.build)(&options);
        Ok(Spec(Arc::new(Chosen { written: written.to_owned(), info, options, algorithm })))
    }
}

impl Default for Spec {
    fn default() -> Spec {
        "auto".parse().expect("`auto` is in the registry")
    }
}

/// Specs are equal if they name one engine with the same options, however they are written.
impl PartialEq for Spec {
    fn eq(&self, other: &Spec) -> bool {
        self.name() == other.name() && self.options() == other.options()
    }
}

impl Eq for Spec {}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.written)
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.written)
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SpecError {}

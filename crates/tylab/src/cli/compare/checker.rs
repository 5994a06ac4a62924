//! An argument that names an engine, or GHC.

use std::fmt;
use std::str::FromStr;

use tylab_driver::{Settings, Spec, SpecError};
use tylab_lab::Checker;

use crate::cli::Failure;

/// `NAME`, `NAME:key=value,…` or `ghc`.
#[derive(Clone)]
pub(in crate::cli) enum CheckerName {
    Engine(Spec),
    Ghc,
}

impl CheckerName {
    /// Looks for GHC, if that is what it names.
    pub(in crate::cli) fn find(&self, settings: &Settings) -> Result<Checker, Failure> {
        match self {
            CheckerName::Engine(engine) => Ok(engine.clone().into()),
            CheckerName::Ghc => Checker::ghc(settings).map_err(Failure::usage),
        }
    }
}

impl FromStr for CheckerName {
    type Err = String;

    fn from_str(written: &str) -> Result<CheckerName, String> {
        let refusal = |error: SpecError| error.to_string();
        match written.split_once(':') {
            None if written == "ghc" => Ok(CheckerName::Ghc),
            Some(("ghc", _)) => {
                Err("`ghc` takes no options; `--ghc PROGRAM` chooses the GHC".to_owned())
            }
            _ => written.parse().map(CheckerName::Engine).map_err(refusal),
        }
    }
}

impl fmt::Display for CheckerName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            CheckerName::Engine(engine) => engine.fmt(f),
            CheckerName::Ghc => f.pad("ghc"),
        }
    }
}

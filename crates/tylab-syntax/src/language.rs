//! Telling the language of a file by its name.

use std::fmt;
use std::path::Path;

/// The language of a source file.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Language {
    /// Haskell, literate or not.
    Haskell,
    /// GeomLab.
    GeomLab,
}

impl Language {
    /// The language that a file's extension stands for, in upper or lower case.
    pub fn of(path: &Path) -> Option<Language> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "hs" | "lhs" => Some(Language::Haskell),
            "geom" => Some(Language::GeomLab),
            _ => None,
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

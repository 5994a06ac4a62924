//! What a caller chooses about the way modules are found and read.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use tylab_syntax::{Edition, Extensions};

use crate::cpp::Macros;

/// How modules are found and read.
#[derive(Clone, Default, Debug)]
pub struct Options {
    /// Where imports are looked for, after the importing module's own root.
    pub import_folders: Vec<PathBuf>,
    /// Whether `Prelude` means the one without classes.
    pub is_class_free: bool,
    /// Whether the `.type` file beside a module is read.
    pub reads_directives: bool,
    /// The language of all modules, whatever their packages say.
    pub edition: Option<Edition>,
    /// Names as `-X` takes them. They come after a package's, and before a module's own.
    pub extensions: Vec<String>,
    /// Macros, each as `-DNAME` or `-DNAME=VALUE`.
    pub definitions: Vec<String>,
    /// Where the modules of other packages come from.
    pub libraries: Libraries,
    /// Where the installed libraries are found.
    pub installed: tylab_ghc::Options,
}

impl Options {
    /// Adds what `-X` is given.
    pub fn add_extension(&mut self, name: &str) -> Result<(), SettingError> {
        let unknown = || SettingError(format!("there is no extension called `{name}`"));
        Extensions::default().named(name).ok_or_else(unknown)?;
        self.extensions.push(name.to_owned());
        Ok(())
    }

    /// Adds what `-D` is given.
    pub fn add_definition(&mut self, definition: &str) -> Result<(), SettingError> {
        let option = format!("-D{definition}");
        if definition.contains('\n') || Macros::default().obey(&option).is_err() {
            return Err(SettingError(format!("`{definition}` is not NAME or NAME=VALUE")));
        }
        self.definitions.push(option);
        Ok(())
    }

    /// Sets what `--language` is given.
    pub fn set_language(&mut self, name: &str) -> Result<(), SettingError> {
        let unknown = || {
            let names: Vec<&str> = Edition::ALL.iter().map(|edition| edition.name()).collect();
            SettingError(format!("`{name}` is none of the languages {}", names.join(", ")))
        };
        self.edition = Some(Edition::from_name(name).ok_or_else(unknown)?);
        Ok(())
    }
}

/// Which libraries a program is checked against. It never gets some of both.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Libraries {
    /// The installed ones, if GHC is there and the program has a package or imports a module that
    /// is neither its own nor bundled.
    Auto,
    /// Those inside tylab. Only a program that is checked against these can be run.
    #[default]
    Bundled,
    /// Those of the user's GHC.
    Installed,
}

impl FromStr for Libraries {
    type Err = SettingError;

    fn from_str(name: &str) -> Result<Libraries, SettingError> {
        match name {
            "auto" => Ok(Libraries::Auto),
            "bundled" => Ok(Libraries::Bundled),
            "installed" => Ok(Libraries::Installed),
            _ => Err(SettingError(format!("`{name}` is none of auto, bundled and installed"))),
        }
    }
}

/// A value that a setting does not take.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct SettingError(String);

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SettingError {}

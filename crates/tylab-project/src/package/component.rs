//! A library, an executable, a test suite or a benchmark, and the fields that describe it.

use std::path::{Component as PathPart, Path, PathBuf};

use tylab_syntax::{Edition, extensions_of_flag};

use super::condition::is_in_range;
use super::fields::{entries, words};
use crate::platform::Version;

/// A part of a package that is built as one, after its conditionals have been decided.
#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(crate) struct Component {
    /// Empty for the main library.
    pub(crate) name: String,
    pub(crate) is_library: bool,
    pub(crate) is_disabled: bool,
    /// Paths are relative to the package's folder.
    pub(crate) source_folders: Vec<PathBuf>,
    pub(crate) include_folders: Vec<PathBuf>,
    pub(crate) language: Option<Edition>,
    pub(crate) extensions: Vec<String>,
    /// `-D`, `-U` and `-I`, in order.
    pub(crate) cpp_options: Vec<String>,
    pub(crate) dependencies: Vec<Dependency>,
    pub(crate) mixins: Vec<Mixin>,
    pub(crate) exposed_modules: Vec<String>,
    pub(crate) other_modules: Vec<String>,
    /// The modules that a step of the build writes, or that another package fills in.
    pub(crate) generated_modules: Vec<String>,
    pub(crate) reexports: Vec<Reexport>,
    pub(crate) main: Option<PathBuf>,
    /// Whether every module under its source folders belongs to it, listed or not.
    pub(crate) takes_all: bool,
}

/// One library of a package.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Dependency {
    pub(crate) package: String,
    /// Empty for the main library.
    pub(crate) library: String,
    /// The versions that will do, as they are written. Empty for any.
    pub(crate) range: String,
}

impl Dependency {
    /// Any version of the main library of `package`.
    pub(crate) fn on(package: &str) -> Dependency {
        Dependency { package: package.to_owned(), library: String::new(), range: String::new() }
    }

    pub(crate) fn accepts(&self, version: &Version) -> bool {
        self.range.is_empty() || is_in_range(version, &self.range).unwrap_or(true)
    }
}

/// Which modules of a dependency are seen, and by what names.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Mixin {
    pub(crate) package: String,
    pub(crate) is_hiding: bool,
    /// Each module's own name, and the name that imports use.
    pub(crate) modules: Vec<(String, String)>,
}

/// A module of another library that this one offers as its own.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Reexport {
    pub(crate) package: Option<String>,
    pub(crate) module: String,
    pub(crate) alias: String,
}

impl Component {
    /// Obeys one field, as a `.cabal` file writes it. Most fields mean nothing to a check.
    pub(super) fn set(&mut self, field: &str, value: &str) -> Result<(), String> {
        let list = || words(value, &[',']);
        let paths = || list().into_iter().map(|path| relative_path(&path));
        match field {
            "hs-source-dirs" | "hs-source-dir" => self.source_folders.extend(paths()),
            "include-dirs" => self.include_folders.extend(paths()),
            "default-language" => {
                let name = list().concat();
                let unknown = || format!("`{name}` is no language that tylab knows");
                self.language = Some(Edition::from_name(&name).ok_or_else(unknown)?);
            }
            "default-extensions" | "extensions" => self.extensions.extend(list()),
            "cpp-options" => self.cpp_options.extend(words(value, &[])),
            "ghc-options" => words(value, &[]).iter().for_each(|option| self.add_option(option)),
            "exposed-modules" => self.exposed_modules.extend(modules(value)?),
            "other-modules" | "test-module" => self.other_modules.extend(modules(value)?),
            "autogen-modules" | "virtual-modules" | "signatures" => {
                self.generated_modules.extend(modules(value)?);
            }
            "main-is" => self.main = paths().next(),
            "buildable" => self.is_disabled |= !boolean(value)?,
            "build-depends" => {
                let value = without_comments(value);
                entries(&value).into_iter().try_for_each(|entry| self.add_dependency(entry))?;
            }
            "mixins" => self.mixins.extend(entries(value).into_iter().map(mixin)),
            "reexported-modules" => self.reexports.extend(entries(value).into_iter().map(reexport)),
            _ => {}
        }
        Ok(())
    }

    /// Obeys an option of GHC's, if it bears on how source is read.
    pub(crate) fn add_option(&mut self, option: &str) {
        let for_cpp = option.strip_prefix("-optP").unwrap_or(option);
        self.extensions.extend(extensions_of_flag(option).map(str::to_owned));
        if ["-D", "-U", "-I"].iter().any(|flag| for_cpp.starts_with(flag)) {
            self.cpp_options.push(for_cpp.to_owned());
        }
    }

    /// Reads `name`, `name:library` or `name:{one, other}`. A range of versions may follow.
    fn add_dependency(&mut self, entry: &str) -> Result<(), String> {
        let (package, rest) = split_name(entry);
        let (libraries, range) = match rest.strip_prefix(':') {
            Some(rest) => rest.split_once('}').unwrap_or_else(|| split_name(rest)),
            None => (package, rest),
        };
        if package.is_empty() || range.trim_start().starts_with(char::is_alphanumeric) {
            let entry = entry.split_whitespace().collect::<Vec<_>>().join(" ");
            return Err(format!("`{entry}` is no package with a range of versions"));
        }
        for library in words(libraries, &[',', '{']) {
            let library = if library == package { String::new() } else { library };
            let range = range.trim().to_owned();
            self.dependencies.push(Dependency { library, range, ..Dependency::on(package) });
        }
        Ok(())
    }

    /// Fills in what the fields left open.
    pub(super) fn finish(&mut self) {
        self.takes_all |= self.modules().next().is_none()
            && self.main.is_none()
            && self.reexports.is_empty()
            && self.generated_modules.is_empty();
        if self.source_folders.is_empty() {
            self.source_folders.push(PathBuf::new());
        }
    }

    /// The modules that it lists.
    pub(crate) fn modules(&self) -> impl Iterator<Item = &str> {
        self.exposed_modules.iter().chain(&self.other_modules).map(String::as_str)
    }

    /// Whether other components may import `module` from this one, if it has such a module.
    pub(crate) fn exposes(&self, module: &str) -> bool {
        let is_in = |list: &[String]| list.iter().any(|name| name == module);
        is_in(&self.exposed_modules)
            || (self.takes_all && self.exposed_modules.is_empty() && !is_in(&self.other_modules))
    }
}

pub(super) fn boolean(value: &str) -> Result<bool, String> {
    match words(value, &[]).concat().to_lowercase().as_str() {
        "true" => Ok(true),
        "false" => Ok(false),
        _ => Err(format!("this must be `True` or `False`, not `{value}`")),
    }
}

/// A path without its `.` parts, so that messages show it as a user would write it.
pub(crate) fn relative_path(path: &str) -> PathBuf {
    Path::new(path).components().filter(|part| *part != PathPart::CurDir).collect()
}

pub(crate) fn is_module_name(name: &str) -> bool {
    let is_inner = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    name.split('.').all(|part| part.starts_with(char::is_uppercase) && part.chars().all(is_inner))
}

fn modules(value: &str) -> Result<Vec<String>, String> {
    let names = words(value, &[',']);
    match names.iter().find(|name| !is_module_name(name)) {
        Some(name) => Err(format!("`{name}` is not the name of a module")),
        None => Ok(names),
    }
}

fn without_comments(value: &str) -> String {
    let lines = value.lines().map(|line| line.split_once("--").map_or(line, |(code, _)| code));
    lines.collect::<Vec<_>>().join("\n")
}

fn split_name(text: &str) -> (&str, &str) {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    text.split_at(end.unwrap_or(text.len()))
}

/// `A as B`, or `A` for `A as A`.
fn renaming(text: &str) -> (String, String) {
    let mut names = text.split_whitespace();
    let own = names.next().unwrap_or_default();
    (own.to_owned(), names.next_back().unwrap_or(own).to_owned())
}

/// `base hiding (Prelude)` or `relude (Relude as Prelude)`.
fn mixin(entry: &str) -> Mixin {
    let (package, rest) = split_name(entry);
    let provided = rest.split_once("requires").map_or(rest, |(provided, _)| provided);
    let (before, list) = provided.split_once('(').unwrap_or(("hiding", ""));
    Mixin {
        package: package.to_owned(),
        is_hiding: before.trim_end().ends_with("hiding"),
        modules: entries(list.trim_end().trim_end_matches(')')).into_iter().map(renaming).collect(),
    }
}

/// `package:A as B`, where only `A` must be there.
fn reexport(entry: &str) -> Reexport {
    let (package, rest) =
        entry.split_once(':').map_or((None, entry), |(it, rest)| (Some(it), rest));
    let (module, alias) = renaming(rest);
    Reexport { package: package.map(str::to_owned), module, alias }
}

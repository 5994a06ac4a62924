//! Package descriptions: `.cabal` files and `package.yaml`, and the lists of packages in
//! `cabal.project` and `stack.yaml`. Nothing that they name is ever run.

mod cabal;
mod component;
mod condition;
mod fields;
mod hpack;
pub(crate) mod lists;
mod yaml;

use std::path::Path;

use tylab_diagnostics::{Diagnostic, SavedFile, SourceFile};

pub(crate) use self::component::{Component, Dependency, is_module_name, relative_path};
pub(crate) use self::fields::words;
use crate::files::{Entry, FileSystem};
use crate::platform::Version;
use crate::{codes, limits};

pub(crate) const HPACK: &str = "package.yaml";

/// Whether the file at `path` describes a package or a project.
pub fn is_description(path: &Path) -> bool {
    let names = [HPACK, lists::CABAL_PROJECT, lists::STACK_PROJECT];
    is_cabal_file(path) || path.file_name().is_some_and(|name| names.iter().any(|it| name == *it))
}

pub(crate) fn is_cabal_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "cabal")
}

/// A package, with its flags at their defaults and its conditionals decided.
#[derive(PartialEq, Eq, Debug)]
pub(crate) struct Description {
    pub(crate) name: String,
    pub(crate) version: Version,
    /// Whether its build runs a script, which may write modules and headers.
    pub(crate) has_own_build: bool,
    /// Libraries come first.
    pub(crate) components: Vec<Component>,
}

/// What is wrong at a line of a description.
#[derive(PartialEq, Eq, Debug)]
struct Mistake {
    line: u32,
    message: String,
}

/// A description that cannot be read, and the error that says why.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Unreadable {
    pub(crate) file: SourceFile,
    pub(crate) error: Diagnostic,
}

impl Description {
    /// Reads the `.cabal` file or the `package.yaml` at `path`.
    pub(crate) fn read(
        files: &dyn FileSystem,
        path: &Path,
        compiler: &Version,
    ) -> Result<Description, Box<Unreadable>> {
        let folder = path.parent().unwrap_or(Path::new(""));
        let read = |text: &str| {
            if !path.ends_with(HPACK) {
                return cabal::read(text, compiler);
            }
            let beside =
                |name: &str| Some(text_at(files, &folder.join(name)).ok()?.text().to_owned());
            let name = files.canonical(folder).file_name().unwrap_or_default().to_owned();
            hpack::read(text, &name.to_string_lossy(), compiler, &beside)
        };
        let mut description = read_with(files, path, "its files are checked as loose ones", read)?;
        description.components.iter_mut().for_each(Component::finish);
        description.components.sort_by_key(|it| (it.is_disabled, !it.is_library));
        description.name_own_libraries();
        Ok(description)
    }

    /// In `build-depends`, the name of one of the package's own libraries hides that of a package.
    fn name_own_libraries(&mut self) {
        let libraries = self.components.iter().filter(|it| it.is_library && !it.name.is_empty());
        let names: rustc_hash::FxHashSet<String> = libraries.map(|it| it.name.clone()).collect();
        for dependency in self.components.iter_mut().flat_map(|it| &mut it.dependencies) {
            if dependency.library.is_empty() && names.contains(&dependency.package) {
                dependency.library = std::mem::replace(&mut dependency.package, self.name.clone());
            }
        }
    }
}

fn text_at(files: &dyn FileSystem, path: &Path) -> Result<SourceFile, String> {
    if files.entry(path).map_err(|error| error.to_string())? != Entry::File {
        return Err("it is not a file".to_owned());
    }
    let bytes = files.read(path).map_err(|error| error.to_string())?;
    if bytes.len() > limits::DESCRIPTION_SIZE {
        return Err(format!("it is larger than {} MiB", limits::DESCRIPTION_SIZE >> 20));
    }
    let saved = SavedFile::decode(crate::file_id(path), &bytes);
    Ok(saved.map_err(|error| error.to_string())?.source().clone())
}

/// Gives the text at `path` to `read`. `consequence` says what happens if that fails.
fn read_with<T>(
    files: &dyn FileSystem,
    path: &Path,
    consequence: &str,
    read: impl FnOnce(&str) -> Result<T, Mistake>,
) -> Result<T, Box<Unreadable>> {
    let (file, result) = match text_at(files, path) {
        Ok(file) => (file.clone(), read(file.text())),
        Err(message) => {
            let empty = SourceFile::new(crate::file_id(path), "");
            (empty, Err(Mistake { line: 1, message }))
        }
    };
    result.map_err(|Mistake { line, message }| {
        let message = format!("this description cannot be read: {message}");
        let error = Diagnostic::error(codes::BAD_DESCRIPTION, file.line_span(line), message);
        Box::new(Unreadable { file, error: error.note(consequence) })
    })
}

//! One built library, as the `.conf` file in a package database describes it.

use std::path::{Path, PathBuf};

use super::compiler::string_at;

#[derive(Clone, Default, PartialEq, Eq, Debug)]
pub(crate) struct Unit {
    /// As `build-depends` has it: `text`, or `package:library` for a further library.
    pub(crate) name: String,
    pub(crate) version: Vec<u32>,
    pub(crate) id: String,
    pub(crate) abi: String,
    /// Whether a file without a package may import from it.
    pub(crate) is_exposed: bool,
    pub(crate) depends: Vec<String>,
    pub(crate) import_folders: Vec<PathBuf>,
    pub(crate) include_folders: Vec<PathBuf>,
    /// These two are kept as text, since most units are never asked about.
    exposed_modules: String,
    hidden_modules: String,
}

/// A module that a unit offers.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Exposed<'a> {
    pub(crate) name: &'a str,
    /// If it is another unit's: that unit's id, and the module's name there.
    pub(crate) origin: Option<(&'a str, &'a str)>,
}

impl Unit {
    /// Reads `field: value` with indented further lines. `None` if that gives no name and id.
    pub(crate) fn parse(text: &str, database: &Path) -> Option<Unit> {
        let mut unit = Unit::default();
        let (mut package, mut library) = (None, None);
        for (field, value) in fields(text) {
            match field {
                "name" => unit.name = value.to_owned(),
                "package-name" => package = Some(value),
                "lib-name" => library = Some(value),
                "version" => unit.version = super::version(value),
                "id" => unit.id = value.to_owned(),
                "abi" => unit.abi = value.to_owned(),
                "exposed" => unit.is_exposed = value.eq_ignore_ascii_case("true"),
                "depends" => unit.depends = words(value).map(str::to_owned).collect(),
                "import-dirs" => unit.import_folders = folders(value, database),
                "include-dirs" => unit.include_folders = folders(value, database),
                "exposed-modules" => unit.exposed_modules = value.to_owned(),
                "hidden-modules" => unit.hidden_modules = value.to_owned(),
                _ => {}
            }
        }
        if let Some((package, library)) = package.zip(library) {
            unit.name = format!("{package}:{library}");
        }
        (!unit.name.is_empty() && !unit.id.is_empty()).then_some(unit)
    }

    pub(crate) fn exposed(&self) -> impl Iterator<Item = Exposed<'_>> {
        exposed_in(&self.exposed_modules)
    }

    pub(crate) fn exposes(&self, module: &str) -> Option<Exposed<'_>> {
        // The text is long, so only what follows each occurrence is taken apart.
        let text = &self.exposed_modules;
        let starts = memchr::memmem::find_iter(text.as_bytes(), module);
        let is_word = |&at: &usize| at == 0 || text[..at].ends_with(is_separator);
        starts
            .filter(is_word)
            .filter_map(|at| exposed_in(&text[at..]).next())
            .find(|it| it.name == module)
    }

    /// Whether it has [modules of its own](Self::own_modules).
    pub(crate) fn has_modules(&self) -> bool {
        self.exposed().any(|it| it.origin.is_none())
    }

    /// The modules that it has interfaces of, the exposed ones first. None if all are hidden, as
    /// nothing then leads to them.
    pub(crate) fn own_modules(&self) -> Vec<&str> {
        let mut own: Vec<&str> =
            self.exposed().filter(|it| it.origin.is_none()).map(|it| it.name).collect();
        if !own.is_empty() {
            own.extend(words(&self.hidden_modules));
        }
        own
    }
}

fn exposed_in(list: &str) -> impl Iterator<Item = Exposed<'_>> {
    let mut words = words(list).peekable();
    std::iter::from_fn(move || {
        let name = words.next()?;
        let origin = words.next_if_eq(&"from").and_then(|_| words.next()?.rsplit_once(':'));
        Some(Exposed { name, origin })
    })
}

fn is_separator(c: char) -> bool {
    c == ',' || c.is_ascii_whitespace()
}

fn fields(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (field, rest) = text.split_once(':')?;
        let starts_field = |&at: &usize| !rest[at + 1..].starts_with(char::is_whitespace);
        let end = memchr::memchr_iter(b'\n', rest.as_bytes()).find(starts_field);
        let (value, rest) = rest.split_at(end.unwrap_or(rest.len()));
        text = rest;
        Some((field.rsplit('\n').next()?.trim(), value.trim()))
    })
}

fn words(value: &str) -> impl Iterator<Item = &str> {
    value.split(is_separator).filter(|it| !it.is_empty())
}

/// A path with spaces is written as a Haskell string.
fn folders(mut value: &str, database: &Path) -> Vec<PathBuf> {
    let root = database.parent().unwrap_or(database).to_string_lossy();
    let mut folders = Vec::new();
    while !value.is_empty() {
        let (written, rest) = match value.strip_prefix('"') {
            Some(quoted) => (string_at(quoted), quoted.split_once('"').map_or("", |it| it.1)),
            None => {
                let (word, rest) = value.split_once(char::is_whitespace).unwrap_or((value, ""));
                (word.trim_end_matches(',').to_owned(), rest)
            }
        };
        folders.push(written.replace("${pkgroot}", &root).into());
        value = rest.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
    }
    folders
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_description_is_read_with_continued_lines_and_reexports() {
        let text = "name: z-shapes-z-core\nversion: 1.20\npackage-name: shapes\nlib-name: core\n\
            id:\n    shapes-1.20-abc\ndescription:\n    id: not this\n\n    one\n\n\
            exposed-modules:\n    Shape, Number from\n    big-1:Big.Number,\n    Shape.Round\n\
            hidden-modules: Shape.Inner\nimport-dirs: ${pkgroot}/lib \"/my files/lib\"\n\
            depends: base-4 big-1\n";
        let unit = Unit::parse(text, Path::new("/root/db")).unwrap();
        assert_eq!((&*unit.name, &*unit.id), ("shapes:core", "shapes-1.20-abc"));
        assert_eq!(unit.version, [1, 20]);
        assert_eq!(unit.own_modules(), ["Shape", "Shape.Round", "Shape.Inner"]);
        assert_eq!(unit.exposes("Number").unwrap().origin, Some(("big-1", "Big.Number")));
        assert_eq!(unit.exposes("Shape.Inner"), None);
        assert_eq!(unit.import_folders, [Path::new("/root/lib"), Path::new("/my files/lib")]);
        assert_eq!(unit.depends, ["base-4", "big-1"]);
        assert_eq!(Unit::parse("\u{0}: junk", Path::new("db")), None);
    }
}

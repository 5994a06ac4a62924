//! Looking for a module's file in folders.

use std::path::{Path, PathBuf};

use tylab_syntax::Language;

use crate::files::{Entry, FileSystem};
use crate::package::is_description;
use crate::source::is_boot_file;

pub(super) const HASKELL: [&str; 6] = ["hs", "lhs", "HS", "LHS", "Hs", "Lhs"];

/// The files that a tool turns into Haskell, each with that tool.
pub(super) const GENERATORS: [(&str, &str); 7] = [
    ("hsc", "hsc2hs"),
    ("chs", "c2hs"),
    ("x", "alex"),
    ("y", "happy"),
    ("ly", "happy"),
    ("gc", "greencard"),
    ("cpphs", "cpphs"),
];

/// Folders in which modules are looked for, in order.
#[derive(Clone, Copy)]
pub(super) struct SearchPath<'a> {
    pub(super) files: &'a dyn FileSystem,
    pub(super) folders: &'a [PathBuf],
}

impl SearchPath<'_> {
    /// The first file for `module` that has one of the `extensions`.
    pub(super) fn find(&self, module: &str, extensions: &[&str]) -> Option<PathBuf> {
        let stem = stem(module);
        let stems = self.folders.iter().map(|folder| folder.join(&stem));
        let mut candidates =
            stems.flat_map(|stem| extensions.iter().map(move |it| stem.with_extension(it)));
        candidates.find(|path| self.is_file(path))
    }

    /// The file that a tool would make `module` from.
    pub(super) fn find_generator(&self, module: &str) -> Option<PathBuf> {
        self.find(module, &GENERATORS.map(|(extension, _)| extension))
    }

    /// Where `module` was looked for, for a message.
    pub(super) fn tried(&self, module: &str) -> String {
        let file = |folder: &PathBuf| folder.join(stem(module)).display().to_string() + ".hs";
        self.folders.iter().map(file).collect::<Vec<_>>().join(" or ")
    }

    /// A module with nearly this name, or one that has it as its last part, as `List` once did.
    pub(super) fn nearest(&self, wanted: &str) -> Option<String> {
        let prefix = wanted.rfind('.').map_or("", |dot| &wanted[..=dot]);
        let beside = self.folders.iter().filter_map(|folder| {
            let folder = self.files.canonical(folder.join(stem(wanted)).parent()?);
            self.files.list(&folder).ok()
        });
        let (most, lower) = ((wanted.len() / 3).clamp(1, 2), wanted.to_lowercase());
        let near = |name: &str| {
            let distance = match name.rsplit_once('.') {
                Some((_, last)) if last == wanted => 1,
                _ if name.chars().count().abs_diff(wanted.chars().count()) > most => return None,
                _ => strsim::osa_distance(&name.to_lowercase(), &lower),
            };
            (distance <= most && name != wanted).then(|| (distance, name.to_owned()))
        };
        let local = beside.flatten().filter(|path| Language::of(path) == Some(Language::Haskell));
        let local = local.filter_map(|path| {
            near(&format!("{prefix}{}", path.file_stem()?.to_str()?))
                .filter(|_| self.is_file(&path))
        });
        let bundled = tylab_library::modules().filter(|name| !name.starts_with("Tylab."));
        local.chain(bundled.filter_map(near)).min().map(|(_, name)| name)
    }

    pub(super) fn is_file(&self, path: &Path) -> bool {
        self.files.entry(path).is_ok_and(|entry| entry == Entry::File)
    }
}

/// The boot file beside the module at `path`.
pub(super) fn boot_file_of(files: &dyn FileSystem, path: &Path) -> Option<PathBuf> {
    sibling(files, path, &["hs-boot", "lhs-boot"])
}

/// The module beside the boot file at `path`.
pub(super) fn module_file_of(files: &dyn FileSystem, path: &Path) -> Option<PathBuf> {
    sibling(files, path, &HASKELL)
}

fn sibling(files: &dyn FileSystem, path: &Path, extensions: &[&str]) -> Option<PathBuf> {
    let mut candidates = extensions.iter().map(|extension| path.with_extension(extension));
    candidates.find(|path| files.entry(path).is_ok_and(|entry| entry == Entry::File))
}

/// Whether a file of this name may change the outcome of a check, if it appears or changes.
pub fn may_bear_on_a_check(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    let mut others = GENERATORS.iter().map(|(extension, _)| *extension).chain(["type", "h"]);
    Language::of(path).is_some()
        || is_boot_file(path)
        || is_description(path)
        || others.any(|other| extension.eq_ignore_ascii_case(other))
}

fn stem(module: &str) -> PathBuf {
    module.split('.').collect()
}

/// `src` for the module `A.B` in `src/A/B.hs`; the file's folder if the two do not agree.
pub(super) fn implied_root(files: &dyn FileSystem, file: &Path, module: &str) -> PathBuf {
    let folder = file.parent().unwrap_or(Path::new(""));
    let Some((above, _)) = module.rsplit_once('.') else { return folder.to_owned() };
    let tail: PathBuf = above.split('.').collect();
    let depth = tail.components().count();
    if folder.ends_with(&tail) {
        folder.ancestors().nth(depth).unwrap_or(folder).to_owned()
    } else if files.canonical(folder).ends_with(&tail) {
        (0..depth).fold(folder.to_owned(), |folder, _| folder.join(".."))
    } else {
        folder.to_owned()
    }
}

//! Where an import leads.

use std::path::{Path, PathBuf};

use tylab_diagnostics::{Diagnostic, Fix, Span};
use tylab_names::Symbol;
use tylab_syntax::Language;

use crate::codes;
use crate::files::{Entry, FileSystem};
use crate::source::Source;

const EXTENSIONS: [&str; 6] = ["hs", "lhs", "HS", "LHS", "Hs", "Lhs"];

/// The folders in which one module's imports are looked for, in order.
pub(super) struct SearchPath<'a> {
    files: &'a dyn FileSystem,
    folders: Vec<PathBuf>,
}

impl<'a> SearchPath<'a> {
    pub(super) fn new(files: &'a dyn FileSystem, importer: &Source, extra: &[PathBuf]) -> Self {
        let root = implied_root(files, &importer.path, importer.id.as_str());
        SearchPath { files, folders: [root].into_iter().chain(extra.iter().cloned()).collect() }
    }

    pub(super) fn find(&self, module: Symbol) -> Option<PathBuf> {
        let stem = stem(module);
        let in_folder = |folder: &PathBuf| EXTENSIONS.map(|e| folder.join(&stem).with_extension(e));
        let mut candidates = self.folders.iter().flat_map(in_folder);
        candidates.find(|path| self.is_file(path))
    }

    pub(super) fn not_found(&self, module: Symbol, span: Span) -> Diagnostic {
        let file = |folder: &PathBuf| folder.join(stem(module)).display().to_string() + ".hs";
        let tried: Vec<String> = self.folders.iter().map(file).collect();
        let error = Diagnostic::error(
            codes::MISSING_MODULE,
            span,
            format!("there is no module `{module}`"),
        )
        .label(span, "imported here")
        .note(format!("it is not at {}, nor in the bundled library", tried.join(" or ")));
        match self.nearest(module) {
            Some(near) => error.fix(Fix::replace(format!("import `{near}`"), span, near)),
            None => error.note("`-i DIR` adds a folder to look in"),
        }
    }

    /// A module with nearly this name, or one that has it as its last part, as `List` once did.
    fn nearest(&self, module: Symbol) -> Option<String> {
        let wanted = module.as_str();
        let prefix = wanted.rfind('.').map_or("", |dot| &wanted[..=dot]);
        let beside = self.folders.iter().filter_map(|folder| {
            let folder = self.files.canonical(folder.join(stem(module)).parent()?);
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

    fn is_file(&self, path: &Path) -> bool {
        self.files.entry(path).is_ok_and(|entry| entry == Entry::File)
    }
}

fn stem(module: Symbol) -> PathBuf {
    module.as_str().split('.').collect()
}

/// `src` for the module `A.B` in `src/A/B.hs`; the file's folder if the two do not agree.
fn implied_root(files: &dyn FileSystem, file: &Path, module: &str) -> PathBuf {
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

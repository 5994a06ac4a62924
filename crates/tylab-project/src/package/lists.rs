//! The packages that a `cabal.project` or a `stack.yaml` lists.

use std::path::{Path, PathBuf};

use super::fields::{self, entries, words};
use super::yaml::{self, Node};
use super::{Mistake, Unreadable, is_cabal_file, read_with, relative_path, text_at};
use crate::files::{Entry, FileSystem};
use crate::limits;

pub(crate) const CABAL_PROJECT: &str = "cabal.project";
pub(crate) const STACK_PROJECT: &str = "stack.yaml";

/// No project has more, and each pair of braces multiplies them.
const MOST_PATTERNS: usize = 100_000;

/// The folders of the packages that the project file at `path` lists.
pub(crate) fn read(files: &dyn FileSystem, path: &Path) -> Result<Vec<PathBuf>, Box<Unreadable>> {
    let root = path.parent().unwrap_or(Path::new(""));
    let patterns = read_with(files, path, "each of its packages is checked alone", |text| {
        if path.ends_with(STACK_PROJECT) { of_stack(text) } else { of_cabal(text, files, root) }
    })?;
    let patterns = patterns.iter().flat_map(|pattern| alternatives(pattern)).take(MOST_PATTERNS);
    let found = patterns.flat_map(|pattern| matches(files, root, &relative_path(&pattern)));
    let folder = |path: PathBuf| match files.entry(&files.canonical(&path)).ok()? {
        Entry::Folder => Some(path),
        _ => path.parent().filter(|_| is_cabal_file(&path)).map(Path::to_owned),
    };
    Ok(found.filter_map(folder).collect())
}

fn of_stack(text: &str) -> Result<Vec<String>, Mistake> {
    let root = yaml::Documents::new(&|_| None).parse(text)?;
    let listed = |key: &str| {
        let location = |node: &Node| Some(node.get("location").unwrap_or(node).text()?.to_owned());
        root.get(key).map(|list| list.elements().into_iter().filter_map(location).collect())
    };
    let mut folders: Vec<String> = listed("packages").unwrap_or_else(|| vec![".".to_owned()]);
    folders.extend(listed("extra-deps").unwrap_or_default());
    Ok(folders)
}

/// Conditionals are passed over, as cabal allows no list of packages in one.
fn of_cabal(text: &str, files: &dyn FileSystem, root: &Path) -> Result<Vec<String>, Mistake> {
    let (mut patterns, mut pending, mut imported) = (Vec::new(), fields::parse(text)?, 0);
    pending.reverse();
    while let Some(item) = pending.pop() {
        if item.is_field("packages") || item.is_field("optional-packages") {
            patterns.extend(entries(&item.text).into_iter().flat_map(|entry| words(entry, &[])));
        } else if item.is_field("import") && imported < limits::DESCRIPTION_NESTING {
            imported += 1;
            // An import may also be a URL, which is never fetched.
            let Ok(file) = text_at(files, &root.join(&item.text)) else { continue };
            let items = fields::parse(file.text()).map_err(|inner| item.mistake(inner.message))?;
            pending.extend(items.into_iter().rev());
        }
    }
    Ok(patterns)
}

/// The patterns that one with braces, such as `lib/{core,extra}`, stands for.
fn alternatives(pattern: &str) -> Vec<String> {
    let (mut done, mut rest) = (vec![String::new()], pattern);
    while let Some((before, inner)) = rest.split_once('{')
        && let Some((choices, after)) = inner.split_once('}')
    {
        let extend =
            |start: String| choices.split(',').map(move |it| format!("{start}{before}{it}"));
        done = done.into_iter().flat_map(extend).take(MOST_PATTERNS).collect();
        rest = after;
    }
    done.into_iter().map(|start| start + rest).collect()
}

/// The paths under `root` that fit `pattern`, in which `*` stands for any part of a name.
fn matches(files: &dyn FileSystem, root: &Path, pattern: &Path) -> Vec<PathBuf> {
    let mut found = vec![root.to_owned()];
    for part in pattern {
        let wanted = part.to_string_lossy();
        let step = |folder: PathBuf| {
            if !wanted.contains('*') {
                return vec![folder.join(part)];
            }
            let entries = files.list(&files.canonical(&folder)).unwrap_or_default();
            let names = entries.iter().filter_map(|path| path.file_name()?.to_str());
            let names = names.filter(|name| !name.starts_with('.') && fits(&wanted, name));
            names.map(|name| folder.join(name)).collect()
        };
        found = found.into_iter().flat_map(step).collect();
        found.sort();
        // Links and `..` could otherwise lead to the same folder ever more often.
        let mut seen = rustc_hash::FxHashSet::default();
        found.retain(|path| seen.insert(files.canonical(path)));
    }
    found
}

fn fits(pattern: &str, name: &str) -> bool {
    let mut pieces = pattern.split('*');
    let (first, last) = (pieces.next().unwrap_or_default(), pieces.next_back().unwrap_or_default());
    let middle = name.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    middle.is_some_and(|middle| {
        pieces.try_fold(middle, |rest, piece| Some(rest.split_once(piece)?.1)).is_some()
    })
}

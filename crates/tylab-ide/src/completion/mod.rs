//! Completion. The word under the cursor is replaced by a hole, and the module is checked with that.
//! The hole's type then ranks the names in scope, as it does in the error about a hole.

mod cursor;
mod geomlab;

use std::path::Path;

use rustc_hash::FxHashSet;
use tylab_check::{Candidate, CheckedModule, Fit, HaskellModule, Origin, Surroundings};
use tylab_diagnostics::{SourceFile, Span};
use tylab_hir::Namespace;
use tylab_names::{Name, Symbol};
use tylab_syntax::{Extension, Language};

use self::cursor::{Context, Cursor};
use crate::checker::Checker;
use crate::references::modules_of;
use crate::sort::{Sort, is_capitalised};
use crate::text::is_abbreviation;

/// Nobody reads more. The editor asks again when another letter is typed.
const MOST_ITEMS: usize = 200;

const KEYWORDS: [&str; 18] = [
    "case", "class", "data", "default", "deriving", "do", "else", "if", "import", "in", "instance",
    "let", "module", "newtype", "of", "then", "type", "where",
];

/// What may be written at a cursor.
pub struct Completions {
    /// The text that an item replaces.
    pub span: Span,
    /// The best first.
    pub items: Vec<Item>,
    /// Whether there would be more.
    pub is_cut_short: bool,
}

/// A word that may be written.
pub struct Item {
    pub text: String,
    pub sort: Sort,
    /// Its type or kind.
    pub detail: Option<String>,
}

impl Item {
    fn new(text: impl ToString, sort: Sort) -> Item {
        Item { text: text.to_string(), sort, detail: None }
    }
}

/// The completions at `offset` of `source`, which is the present text of the file at `path`.
pub fn at(checker: &mut dyn Checker, path: &Path, source: &SourceFile, offset: u32) -> Completions {
    let is_geomlab = Language::of(path) == Some(Language::GeomLab);
    let cursor = Cursor::new(source, offset, !is_geomlab);
    let (span, items) = if is_geomlab {
        (cursor.typed, geomlab::items(checker, path, &cursor))
    } else {
        match cursor.context(path) {
            Context::Nothing => (cursor.typed, Vec::new()),
            Context::Extension => (cursor.typed, extensions()),
            Context::Module => (cursor.qualified, modules(checker, path)),
            context => (cursor.typed, in_haskell(checker, path, &cursor, &context)),
        }
    };
    let (typed, mut seen) = (source.slice(span), FxHashSet::default());
    let mut items: Vec<Item> = items.into_iter().filter(|it| matches(typed, &it.text)).collect();
    items.retain(|it| seen.insert(it.text.clone()));
    items.sort_by_key(|it| !it.text.starts_with(typed));
    let is_cut_short = items.len() > MOST_ITEMS;
    items.truncate(MOST_ITEMS);
    Completions { span, items, is_cut_short }
}

/// Whether the cursor at `offset` stands after a qualifier such as `Map.`.
pub fn follows_qualifier(source: &SourceFile, offset: u32) -> bool {
    Cursor::new(source, offset, true).qualifier.is_some()
}

/// `fldr` stands for `foldr`, but `ldr` does not.
fn matches(typed: &str, name: &str) -> bool {
    let first = |text: &str| text.chars().next().map(|it| it.to_lowercase().to_string());
    typed.is_empty() || first(typed) == first(name) && is_abbreviation(typed, name)
}

fn in_haskell(
    checker: &mut dyn Checker,
    path: &Path,
    cursor: &Cursor<'_>,
    context: &Context,
) -> Vec<Item> {
    let mut check = |text: &str| checker.check_with(&[path], &[(path, text)]);
    let plain = check(&cursor.with_hole());
    let Some(checked) = plain.modules().first() else { return Vec::new() };
    let Some(module) = checked.haskell() else { return Vec::new() };
    let globals = |namespace| {
        let mut names = module.hir.scope.names(namespace, cursor.qualifier);
        names.sort_by_key(|it| (it.module() != module.hir.id, it.module().is_bundled()));
        described(module, namespace, names, cursor)
    };
    let mut items = match context {
        Context::ImportList(name) => return exports(module, name, cursor),
        Context::Type => globals(Namespace::Type),
        Context::ExportList => {
            [Namespace::Value, Namespace::Type].into_iter().flat_map(globals).collect()
        }
        _ => {
            let by_type = |checked: &CheckedModule| {
                let haskell = checked.haskell()?;
                let surroundings =
                    haskell.surroundings_of_hole(checked.input().in_text(cursor.hole())?)?;
                Some(ranked(haskell, surroundings, cursor))
            };
            let after_closing =
                || by_type(check(&cursor.with_hole_and_closed()?).modules().first()?);
            // Without a type, as in a pattern, the words around the cursor stand in for the locals.
            by_type(checked).or_else(after_closing).unwrap_or_else(|| {
                let words = cursor.words_nearby().into_iter().filter(|&it| {
                    module.hir.scope.lookup(Namespace::Value, None, Symbol::new(it)).is_none()
                });
                let locals = words.map(|it| Item::new(it, Sort::Variable));
                locals.chain(globals(Namespace::Value)).collect()
            })
        }
    };
    if cursor.qualifier.is_none() && !cursor.typed.range().is_empty() {
        let qualifiers = module.hir.scope.qualifiers().skip(1);
        items.extend(qualifiers.map(|it| Item::new(it, Sort::Module)));
        items.extend(KEYWORDS.map(|it| Item::new(it, Sort::Keyword)));
    }
    items
}

/// The values in scope at a hole: first those that fit, then those that would with arguments.
fn ranked(module: &HaskellModule, mut at_hole: Surroundings<'_>, cursor: &Cursor<'_>) -> Vec<Item> {
    let typed = cursor.text();
    let mut candidates = at_hole.candidates(cursor.qualifier, |it| matches(typed, it.as_str()));
    // An operator is rarely what is meant, unless it fits as it stands.
    candidates
        .retain(|it| !it.ident.is_operator() || it.fit == Fit::Exact || cursor.qualifier.is_some());
    candidates.sort_by_key(|it| !it.ident.as_str().starts_with(typed));
    let item = |candidate: &Candidate| {
        let global = module.hir.scope.lookup(Namespace::Value, cursor.qualifier, candidate.ident);
        let sort = match (candidate.origin, global) {
            (Origin::Local(_), _) | (_, None) => Sort::Variable,
            (_, Some(name)) => Sort::of_global(module, Namespace::Value, name),
        };
        let text = written(candidate.ident, cursor);
        Item { text, sort, detail: Some(at_hole.type_of(candidate)) }
    };
    candidates.iter().take(MOST_ITEMS + 1).map(item).collect()
}

/// After a qualifier an operator stands bare.
fn written(ident: Symbol, cursor: &Cursor<'_>) -> String {
    if cursor.qualifier.is_some() { ident.to_string() } else { ident.prefix_form() }
}

/// Those of `names` that match what is typed, with their types or kinds.
fn described(
    module: &HaskellModule,
    namespace: Namespace,
    mut names: Vec<Name>,
    cursor: &Cursor<'_>,
) -> Vec<Item> {
    names.retain(|it| matches(cursor.text(), it.as_str()));
    names.sort_by_key(|it| (!it.as_str().starts_with(cursor.text()), it.ident().is_operator()));
    let item = |name: Name| {
        let detail = match namespace {
            Namespace::Type => module.env.kind(name).map(|it| it.to_string()),
            Namespace::Value if is_capitalised(name.as_str()) => {
                module.env.constructor(name).map(|it| it.scheme.to_string())
            }
            Namespace::Value => module.env.value(name).map(|it| it.scheme.to_string()),
        };
        let sort = Sort::of_global(module, namespace, name);
        Item { text: written(name.ident(), cursor), sort, detail }
    };
    names.into_iter().take(MOST_ITEMS + 1).map(item).collect()
}

fn exports(module: &HaskellModule, imported: &str, cursor: &Cursor<'_>) -> Vec<Item> {
    let import = module.imports.iter().find(|it| it.name.as_str() == imported);
    let of = |namespace| {
        let names = import.map(|it| it.module.hir.exports.names(namespace));
        described(module, namespace, names.unwrap_or_default(), cursor)
    };
    [Namespace::Type, Namespace::Value].into_iter().flat_map(of).collect()
}

/// The project's own modules, those that it imports anywhere, and the bundled ones.
fn modules(checker: &mut dyn Checker, path: &Path) -> Vec<Item> {
    let report = checker.check_project(path);
    let others = modules_of(&report).filter(|it| it.path() != path && it.name() != "Main");
    let mut own: Vec<&str> =
        others.filter(|it| it.haskell().is_some()).map(|it| it.name()).collect();
    let imported = modules_of(&report).flat_map(|it| it.imports()).map(|it| it.name.as_str());
    let mut libraries: Vec<&str> = imported.chain(tylab_library::modules()).collect();
    libraries.retain(|it| !it.starts_with("Tylab.") && !it.contains([':', '[']));
    own.sort_unstable();
    libraries.sort_unstable();
    own.into_iter().chain(libraries).map(|it| Item::new(it, Sort::Module)).collect()
}

fn extensions() -> Vec<Item> {
    Extension::ALL.iter().map(|it| Item::new(it.name(), Sort::Keyword)).collect()
}

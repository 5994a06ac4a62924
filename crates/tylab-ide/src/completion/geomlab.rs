//! Completion in GeomLab.

use std::path::Path;
use std::sync::LazyLock;

use tylab_diagnostics::FileId;
use tylab_syntax::geomlab::{SyntaxKind as K, parse};

use super::Item;
use super::cursor::Cursor;
use crate::checker::Checker;
use crate::occurrences::geomlab_locals_at;
use crate::sort::Sort;
use crate::text::Tree;

const KEYWORDS: [&str; 8] = ["define", "else", "function", "if", "in", "let", "then", "when"];

/// The identifiers that the prelude and the library define for programs to use.
static BUNDLED: LazyLock<Vec<String>> = LazyLock::new(|| {
    let library = tylab_library::geomlab_library().iter().map(|&(_, text)| text);
    let mut names = Vec::new();
    for text in library.chain([tylab_library::geomlab_prelude()]) {
        let file = parse(FileId::NONE, text).syntax();
        let statements =
            file.children().filter(|it| matches!(it.kind(), K::Define | K::Annotation));
        let defined = statements.filter_map(|it| it.descendants().find(|it| it.kind() == K::Name));
        names.extend(defined.map(|it| it.to_string()));
    }
    names.retain(|it| it.starts_with(char::is_alphabetic));
    names.sort();
    names
});

/// GeomLab has no holes, so its names are in the order of their nearness.
pub(super) fn items(checker: &mut dyn Checker, path: &Path, cursor: &Cursor<'_>) -> Vec<Item> {
    let report = checker.check_with(&[path], &[(path, &cursor.with_word("x"))]);
    let Some(module) = report.modules().first() else { return Vec::new() };
    let Tree::GeomLab(file) = Tree::of(module) else { return Vec::new() };
    let offset = cursor.hole().end();
    let token = file.token_at_offset(file.text_range().end().min(offset.into())).left_biased();
    if token.is_none_or(|it| it.kind() != K::Identifier) {
        return Vec::new();
    }
    let locals =
        geomlab_locals_at(&file, offset).into_iter().map(|it| Item::new(it, Sort::Variable));
    let defined = module.bindings().iter().rev().filter(|it| !it.span().contains(cursor.hole()));
    let defined =
        defined.map(|it| Item { detail: it.type_text(), ..Item::new(it.name(), Sort::Function) });
    let bundled = BUNDLED.iter().map(|it| Item::new(it, Sort::Function));
    locals
        .chain(defined)
        .chain(bundled)
        .chain(KEYWORDS.map(|it| Item::new(it, Sort::Keyword)))
        .collect()
}

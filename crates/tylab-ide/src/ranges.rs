//! The parts of a module that an editor can fold away, or widen a selection to.

use rowan::{Language, SyntaxNode, SyntaxToken, TextRange};
use tylab_check::CheckedModule;
use tylab_diagnostics::Span;
use tylab_syntax::ast::AstNode;
use tylab_syntax::{SyntaxKind as K, geomlab};

use crate::text::{Tree, span_of};

/// What a foldable part holds.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Fold {
    Code,
    Comment,
    Imports,
}

/// The parts that take several lines, in order. Of those that start on one line, only the largest.
pub fn folds(module: &CheckedModule) -> Vec<(Span, Fold)> {
    let mut found: Vec<(TextRange, Fold)> = Vec::new();
    match Tree::of(module) {
        Tree::Haskell(tree) => {
            let imports =
                tree.imports().map(|it| it.syntax().text_range()).reduce(TextRange::cover);
            found.extend(imports.map(|range| (range, Fold::Imports)));
            let is_item = |node: &SyntaxNode<_>| {
                node.parent().is_some_and(|it| matches!(it.kind(), K::Module | K::Where | K::Decls))
            };
            let blocks =
                tree.syntax().descendants().filter(|it| is_item(it) || is_block(it.kind()));
            found.extend(blocks.map(|it| (it.text_range(), Fold::Code)));
            found.extend(comments(tree.syntax(), K::Comment));
        }
        Tree::GeomLab(file) => {
            use geomlab::SyntaxKind::{Clause, Comment, Lambda, Let, List};
            let inner =
                file.descendants().filter(|it| matches!(it.kind(), Clause | Lambda | Let | List));
            found.extend(file.children().chain(inner).map(|it| (it.text_range(), Fold::Code)));
            found.extend(comments(&file, Comment));
        }
    }
    let written = |(range, fold)| (module.input().written(span_of(module, range)), fold);
    let mut folds: Vec<(Span, Fold)> = found.into_iter().map(written).collect();
    let line_of = |offset| module.source().line_of(offset);
    folds.retain(|(span, _)| line_of(span.start()) < line_of(span.end()));
    folds.sort_by_key(|(span, _)| (line_of(span.start()), std::cmp::Reverse(span.end())));
    folds.dedup_by_key(|(span, _)| line_of(span.start()));
    folds
}

fn is_block(kind: K) -> bool {
    matches!(kind, K::Where | K::Do | K::Mdo | K::Case | K::LambdaCase | K::Alternative | K::Let)
        || matches!(kind, K::Exports | K::Fields | K::Record | K::List | K::Comprehension)
}

/// Comments on adjacent lines fold as one.
fn comments<L: Language>(root: &SyntaxNode<L>, comment: L::Kind) -> Vec<(TextRange, Fold)> {
    let tokens = root.descendants_with_tokens().filter_map(|it| it.into_token());
    let (mut runs, mut gap) = (Vec::<(TextRange, Fold)>::new(), None::<SyntaxToken<L>>);
    for token in tokens {
        if token.kind() == comment {
            let is_next_line = |gap: &SyntaxToken<L>| {
                gap.text().trim().is_empty() && gap.text().matches('\n').count() == 1
            };
            match (runs.last_mut(), gap.as_ref().filter(|it| is_next_line(it))) {
                (Some((run, _)), Some(gap)) if run.end() == gap.text_range().start() => {
                    *run = run.cover(token.text_range());
                }
                _ => runs.push((token.text_range(), Fold::Comment)),
            }
        }
        gap = Some(token);
    }
    runs
}

/// For each of `places`, the ever larger parts around it, up to the whole file.
pub fn selections(module: &CheckedModule, places: &[Span]) -> Vec<Vec<Span>> {
    let tree = Tree::of(module);
    let around = |&place: &Span| {
        let ranges = match (&tree, module.input().in_text(place)) {
            (Tree::Haskell(tree), Some(at)) => enclosing(tree.syntax(), at.start()),
            (Tree::GeomLab(file), Some(at)) => enclosing(file, at.start()),
            (_, None) => Vec::new(),
        };
        let spans = ranges.into_iter().map(|it| module.input().written(span_of(module, it)));
        let mut spans: Vec<Span> = spans.filter(|it| it.contains(place)).collect();
        spans.dedup();
        spans
    };
    places.iter().map(around).collect()
}

fn enclosing<L: Language>(root: &SyntaxNode<L>, offset: u32) -> Vec<TextRange> {
    let touching = root.token_at_offset(root.text_range().end().min(offset.into()));
    let is_blank = |token: &SyntaxToken<L>| token.text().trim().is_empty();
    let is_word = |token: &SyntaxToken<L>| token.text().starts_with(char::is_alphanumeric);
    let Some(token) = touching.max_by_key(|it| (is_word(it), !is_blank(it))) else {
        return Vec::new();
    };
    let own = (!is_blank(&token)).then(|| token.text_range());
    own.into_iter().chain(token.parent_ancestors().map(|it| it.text_range())).collect()
}

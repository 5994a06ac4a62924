//! A program's syntax tree, with the sort of each node and the size that shrinking lowers.

use std::ops::Range;
use std::path::Path;

use rowan::SyntaxNode;

use super::sorts::{Grammar, Place, Sort};

/// A node, with its sort.
#[derive(Clone)]
pub(super) struct Part<L: Grammar> {
    node: SyntaxNode<L>,
    pub(super) sort: Sort,
}

impl<L: Grammar> Part<L> {
    pub(super) fn range(&self) -> Range<usize> {
        self.node.text_range().into()
    }

    pub(super) fn children(&self) -> Vec<Part<L>> {
        let nodes: Vec<_> = self.node.children().collect();
        let count = nodes.len();
        let part = |(at, node): (usize, SyntaxNode<L>)| {
            let place = Place { is_first: at == 0, is_last: at + 1 == count, parent: self.sort };
            Part { sort: L::sort(self.node.kind(), node.kind(), place), node }
        };
        nodes.into_iter().enumerate().map(part).collect()
    }

    pub(super) fn comments(&self) -> impl Iterator<Item = Range<usize>> {
        let comments = self.node.descendants_with_tokens().filter(|it| it.kind() == L::COMMENT);
        comments.map(|comment| comment.text_range().into())
    }

    fn weight(&self, text: &str) -> usize {
        let position = L::trivial(self.sort).iter().position(|it| **it == text[self.range()]);
        position.map_or(3, |it| it + 1)
    }
}

pub(super) struct Outline<L: Grammar> {
    /// In preorder.
    pub(super) parts: Vec<Part<L>>,
    /// The number of syntax errors.
    pub(super) errors: usize,
    /// A weight of the nodes, and then the length. Every step makes this less, so shrinking ends.
    pub(super) size: (usize, usize),
}

impl<L: Grammar> Outline<L> {
    pub(super) fn new(path: &Path, text: &str) -> Outline<L> {
        let (node, errors) = L::parse(path, text);
        let (mut parts, mut pending) = (Vec::new(), vec![Part { node, sort: Sort::Other }]);
        while let Some(part) = pending.pop() {
            pending.extend(part.children().into_iter().rev());
            parts.push(part);
        }
        let weight = parts.iter().map(|part| part.weight(text)).sum();
        Outline { parts, errors, size: (weight, text.len()) }
    }
}

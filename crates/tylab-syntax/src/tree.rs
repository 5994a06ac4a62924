//! A syntax tree in one flat array, for any language.
//!
//! The array holds nodes only, each with the bytes that it covers. That is all a checker needs,
//! and it costs no allocation per node. `to_green` weaves the tokens back in to give the
//! lossless tree.

use std::borrow::Cow;
use std::fmt::{self, Write};

use rowan::{GreenNode, GreenNodeBuilder, Language, NodeOrToken, SyntaxNode, WalkEvent};
use tylab_diagnostics::{FileId, Span};

/// rowan frees a tree by recursion, so below this depth it gets tokens and no further nodes.
const GREEN_DEPTH: usize = 1_000;

/// One node. `size` counts the node and all that is below it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Element<K> {
    pub(crate) kind: K,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) size: u32,
}

/// Appends `postorder`, a sequence of whole subtrees, to `out` in preorder.
///
/// A parser knows what a node is only at its end, so it writes children first; readers want the
/// parent first. Going backwards, each node learns where its subtree `ends` in `out`: a last child
/// where its parent does, and any other where its next sibling starts.
pub(crate) fn append_preorder<K: Copy>(
    postorder: &[Element<K>],
    out: &mut Vec<Element<K>>,
    ends: &mut Vec<u32>,
) {
    let base = out.len();
    out.extend_from_slice(postorder);
    let out = &mut out[base..];
    // `ends[n + 1]` belongs to the node `n`, so that the first has a predecessor to write to.
    ends.clear();
    ends.resize(postorder.len() + 1, postorder.len() as u32);
    let ends = &mut ends[..=postorder.len()];
    for (index, element) in postorder.iter().enumerate().rev() {
        let end = ends[index + 1];
        let start = end - element.size;
        out[start as usize] = *element;
        ends[index] = end.min(ends[index]);
        // An ancestor with the same first leaf may have been here, and starts earlier.
        let before = &mut ends[index + 1 - element.size as usize];
        *before = start.min(*before);
    }
}

/// Nodes in preorder, the root first, with the text that they describe.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Tree<'t, K> {
    pub(crate) file: FileId,
    pub(crate) text: Cow<'t, str>,
    pub(crate) elements: Vec<Element<K>>,
}

impl<K: Copy> Tree<'_, K> {
    pub(crate) fn root(&self) -> Node<'_, K> {
        self.node(0)
    }

    pub(crate) fn node(&self, index: u32) -> Node<'_, K> {
        Node { tree: self, index }
    }

    /// The lossless tree. `tokens` gives each token's kind, offset and text, and leaves no gaps.
    pub(crate) fn to_green<'s, L: Language<Kind = K>>(
        &self,
        tokens: impl Iterator<Item = (K, u32, &'s str)>,
    ) -> GreenNode {
        let mut builder = GreenNodeBuilder::new();
        builder.start_node(L::kind_to_raw(self.elements[0].kind));
        let mut tokens = tokens.peekable();
        let mut tokens_before = |builder: &mut GreenNodeBuilder<'_>, offset: u32| {
            while let Some((kind, _, text)) = tokens.next_if(|token| token.1 < offset) {
                builder.token(L::kind_to_raw(kind), text);
            }
        };
        let mut open: Vec<(usize, u32)> = Vec::new();
        for index in 1..=self.elements.len() {
            while let Some((_, end)) = open.pop_if(|(after, _)| *after <= index) {
                tokens_before(&mut builder, end);
                builder.finish_node();
            }
            if let Some(element) = self.elements.get(index).filter(|_| open.len() < GREEN_DEPTH) {
                tokens_before(&mut builder, element.start);
                builder.start_node(L::kind_to_raw(element.kind));
                open.push((index + element.size as usize, element.end));
            }
        }
        tokens_before(&mut builder, u32::MAX);
        builder.finish_node();
        builder.finish()
    }
}

/// A lossless tree as indented text, one node or token a line.
pub(crate) fn dump<L: Language>(root: &SyntaxNode<L>) -> String {
    let mut out = String::new();
    let mut depth = 0;
    for event in root.preorder_with_tokens() {
        let WalkEvent::Enter(element) = event else {
            depth -= 1;
            continue;
        };
        let indent = 2 * usize::min(depth, 100);
        let _ = write!(out, "{:indent$}{:?}@{:?}", "", element.kind(), element.text_range());
        if let NodeOrToken::Token(token) = &element {
            let _ = write!(out, " {:?}", token.text());
        }
        out.push('\n');
        depth += 1;
    }
    out
}

/// A node of a flat tree whose kinds are `K`.
#[derive(Clone, Copy)]
pub struct Node<'a, K> {
    tree: &'a Tree<'a, K>,
    index: u32,
}

impl<'a, K: Copy + PartialEq> Node<'a, K> {
    #[inline]
    fn element(self) -> &'a Element<K> {
        &self.tree.elements[self.index as usize]
    }

    /// What the node is.
    #[inline]
    pub fn kind(self) -> K {
        self.element().kind
    }

    /// From its first token to its last.
    #[inline]
    pub fn span(self) -> Span {
        let element = self.element();
        Span::new(self.tree.file, element.start, element.end)
    }

    /// The text that it covers.
    #[inline]
    pub fn text(self) -> &'a str {
        &self.tree.text[self.span().range()]
    }

    /// The text of the whole file.
    #[inline]
    pub(crate) fn source(self) -> &'a str {
        &self.tree.text
    }

    /// How many nodes it holds, itself included.
    #[inline]
    pub fn size(self) -> usize {
        self.element().size as usize
    }

    /// The nodes directly below it, in source order.
    #[inline]
    pub fn children(self) -> Children<'a, K> {
        Children { tree: self.tree, next: self.index + 1, end: self.index + self.element().size }
    }

    /// Its first child.
    #[inline]
    pub fn first_child(self) -> Option<Self> {
        self.children().peek()
    }

    /// Its first child of this kind.
    pub fn child(self, kind: K) -> Option<Self> {
        self.children().find(|child| child.kind() == kind)
    }

    /// The node and all below it, parents first.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index..self.index + self.element().size).map(move |index| Node { index, ..self })
    }
}

/// Prints the subtree on one line, as `(App f x)`, with the text for a node without children.
impl<K: Copy + PartialEq + fmt::Debug> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = Vec::new();
        for node in self.descendants() {
            let gap = if open.is_empty() { "" } else { " " };
            let is_word = !node.text().is_empty() && !node.text().contains(char::is_whitespace);
            match node.size() {
                1 if is_word => write!(f, "{gap}{}", node.text())?,
                _ => {
                    write!(f, "{gap}({:?}", node.kind())?;
                    open.push(node.index + node.element().size);
                }
            }
            while open.pop_if(|after| *after == node.index + 1).is_some() {
                f.write_char(')')?;
            }
        }
        Ok(())
    }
}

/// The children of a [`Node`] that have not been read yet.
#[derive(Clone)]
pub struct Children<'a, K> {
    tree: &'a Tree<'a, K>,
    next: u32,
    end: u32,
}

impl<'a, K: Copy + PartialEq> Children<'a, K> {
    /// The next child, which stays unread.
    #[inline]
    pub fn peek(&self) -> Option<Node<'a, K>> {
        (self.next < self.end).then_some(Node { tree: self.tree, index: self.next })
    }

    /// Reads the next child if it is of this kind.
    #[inline]
    pub fn next_if(&mut self, kind: K) -> Option<Node<'a, K>> {
        self.peek().filter(|node| node.kind() == kind).and_then(|_| self.next())
    }

    /// Whether all have been read.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.next >= self.end
    }
}

impl<'a, K: Copy + PartialEq> Iterator for Children<'a, K> {
    type Item = Node<'a, K>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a, K>> {
        let node = self.peek()?;
        self.next += node.element().size;
        Some(node)
    }
}

//! Figures: prose, trees, tables and graphs that can be printed or drawn.

use tylab_diagnostics::Span;

/// One picture of an explanation.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// What it shows, in the terms of the engine's paper.
    pub title: String,
    /// The content.
    pub content: Content,
    /// The source that it is about, unless that is the whole binding.
    pub span: Option<Span>,
}

/// The forms that a figure can take.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Content {
    /// Lines of prose.
    Text(Vec<String>),
    /// A tree in preorder: each node's depth, with the root at 0, and the node.
    Tree(Vec<(usize, Node)>),
    /// Rows of cells, the first of which is the header.
    Table(Vec<Vec<String>>),
    /// Nodes, and edges between their positions.
    Graph(Vec<Node>, Vec<Edge>),
}

/// How a node or an edge stands out.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum Style {
    /// It does not.
    #[default]
    Plain,
    /// It is background, such as an implied edge.
    Faint,
    /// It takes part in the result or the error.
    Marked,
    /// It is blamed.
    Blamed,
}

/// A node of a tree or a graph.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Node {
    /// Its text.
    pub label: String,
    /// How it stands out.
    pub style: Style,
    /// The source that it is about.
    pub span: Option<Span>,
}

impl Node {
    /// A node.
    pub fn new(label: impl Into<String>, style: Style) -> Node {
        Node { label: label.into(), style, span: None }
    }

    /// The same node, about the source at `span`.
    #[must_use]
    pub fn at(self, span: Span) -> Node {
        Node { span: Some(span), ..self }
    }
}

/// An edge of a graph.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Edge {
    /// The position of its source.
    pub from: usize,
    /// The position of its target.
    pub to: usize,
    /// Its text, which may be empty.
    pub label: String,
    /// How it stands out.
    pub style: Style,
    /// Whether it has an arrowhead.
    pub directed: bool,
    /// Whether its target is drawn above its source, as in a Hasse diagram.
    pub rising: bool,
}

impl Edge {
    /// An arrow.
    pub fn new(from: usize, to: usize, label: impl Into<String>, style: Style) -> Edge {
        Edge { from, to, label: label.into(), style, directed: true, rising: false }
    }

    /// The same edge without an arrowhead.
    #[must_use]
    pub fn undirected(self) -> Edge {
        Edge { directed: false, ..self }
    }

    /// The same edge, leading up the page.
    #[must_use]
    pub fn rising(self) -> Edge {
        Edge { rising: true, ..self }
    }
}

impl Figure {
    /// A figure.
    pub fn new(title: impl Into<String>, content: Content) -> Figure {
        Figure { title: title.into(), content, span: None }
    }

    /// The same figure, about the source at `span`.
    #[must_use]
    pub fn at(self, span: Span) -> Figure {
        Figure { span: Some(span), ..self }
    }
}

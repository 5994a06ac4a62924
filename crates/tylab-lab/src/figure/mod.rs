//! An engine's [`Figure`]s as text, DOT, SVG and LaTeX. Graphviz is not needed for any of them.

mod canvas;
pub(crate) mod dot;
mod graph;
pub(crate) mod latex;
mod layout;
pub(crate) mod svg;
mod text;

pub use tylab_infer::trace::{Content, Edge, Figure, Node, Step, StepKind, Style};

use crate::grid::shortened;

const MOST_ROWS: usize = 500;
const MOST_NODES: usize = 120;
const MOST_EDGES: usize = 300;

/// In columns: of a title, a cell or a line; and of a label in a graph.
const WIDEST: usize = 400;
const WIDEST_IN_GRAPH: usize = 60;

/// The figure under its title, with tables and prose fitted to `width` columns.
pub fn text(figure: &Figure, width: usize) -> String {
    text::figure(&cut(figure), width)
}

/// The figure as a graph for Graphviz.
pub fn dot(figure: &Figure) -> String {
    dot::document("", &[cut(figure)])
}

/// The figure as a picture that follows the reader's light or dark scheme. It has no ids and no
/// scripts, so any number of them can stand in one HTML page.
pub fn svg(figure: &Figure) -> String {
    svg::document(None, &[cut(figure)])
}

/// The figure for LaTeX, in which a tree is a proof tree.
pub fn latex(figure: &Figure) -> String {
    latex::document("", &[cut(figure)])
}

/// As much of a figure as can be read and laid out quickly, with a note in its title if that is
/// not all. Labels lose their control characters, and edges that lead nowhere are dropped.
pub(crate) fn cut(figure: &Figure) -> Figure {
    let mut notes = String::new();
    let mut keep = |count: usize, most: usize, things: &str| {
        if count > most {
            notes += &format!(" (cut: {most} of {count} {things})");
        }
        count.min(most)
    };
    let lines = |lines: &[String]| lines.iter().map(|it| shortened(it, WIDEST)).collect();
    let node = |node: &Node, room| Node::new(shortened(&node.label, room), node.style);
    let content = match &figure.content {
        Content::Text(all) => Content::Text(lines(&all[..keep(all.len(), MOST_ROWS, "lines")])),
        Content::Table(all) => {
            let rows = &all[..keep(all.len(), MOST_ROWS, "rows")];
            Content::Table(rows.iter().map(|row| lines(row)).collect())
        }
        Content::Tree(all) => {
            let rows = &all[..keep(all.len(), MOST_ROWS, "nodes")];
            Content::Tree(rows.iter().map(|(depth, it)| (*depth, node(it, WIDEST))).collect())
        }
        Content::Graph(nodes, edges) => {
            let nodes = &nodes[..keep(nodes.len(), MOST_NODES, "nodes")];
            let mut edges: Vec<Edge> =
                edges.iter().filter(|it| it.from.max(it.to) < nodes.len()).cloned().collect();
            edges.truncate(keep(edges.len(), MOST_EDGES, "edges"));
            edges.iter_mut().for_each(|it| it.label = shortened(&it.label, WIDEST_IN_GRAPH));
            Content::Graph(nodes.iter().map(|it| node(it, WIDEST_IN_GRAPH)).collect(), edges)
        }
        other => other.clone(),
    };
    Figure::new(shortened(&figure.title, WIDEST) + &notes, content)
}

/// The position of each row's parent in a tree in preorder.
pub(crate) fn parents(tree: &[(usize, Node)]) -> Vec<Option<usize>> {
    let mut path: Vec<usize> = Vec::new();
    let parent = |(at, (depth, _)): (usize, &(usize, Node))| {
        while path.pop_if(|above| tree[*above].0 >= *depth).is_some() {}
        let parent = path.last().copied();
        path.push(at);
        parent
    };
    tree.iter().enumerate().map(parent).collect()
}

/// Splits off the `[Rule]` or the `#number` that a label starts with.
fn tagged(label: &str) -> (Option<&str>, &str) {
    let (first, rest) = label.split_once(' ').unwrap_or((label, ""));
    let rule = first.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
    match rule.or(Some(first).filter(|it| it.starts_with('#'))) {
        Some(tag) if !rest.is_empty() => (Some(tag), rest.trim_start()),
        _ => (None, label),
    }
}

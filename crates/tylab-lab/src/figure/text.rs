//! Figures for a terminal.

use super::{Content, Edge, Figure, Node, Style, parents};
use crate::grid::{self, Grid};

const INDENT: &str = "  ";

pub(super) fn figure(figure: &Figure, width: usize) -> String {
    let room = width.saturating_sub(INDENT.len());
    let lines = match &figure.content {
        Content::Text(lines) => {
            lines.iter().flat_map(|line| grid::wrapped(line, room)).map(str::to_owned).collect()
        }
        Content::Table(rows) => Grid::new(rows).fitted(room).lines(),
        Content::Tree(rows) => tree(rows),
        Content::Graph(nodes, edges) => graph(nodes, edges),
        _ => Vec::new(),
    };
    lines.iter().fold(format!("{}\n", figure.title), |text, line| text + INDENT + line + "\n")
}

fn styled(line: String, style: Style) -> String {
    match style {
        Style::Marked => line + "  *",
        Style::Blamed => line + "  <- blamed",
        _ => line,
    }
}

fn tree(rows: &[(usize, Node)]) -> Vec<String> {
    let parents = parents(rows);
    // What stands to the left of each row's children.
    let mut margins: Vec<String> = Vec::new();
    let line = |(at, (_, node)): (usize, &(usize, Node))| {
        let (branch, trunk) = match parents[at] {
            None => ("", ""),
            parent if parents[at + 1..].contains(&parent) => ("├─ ", "│  "),
            Some(_) => ("└─ ", "   "),
        };
        let margin = parents[at].map_or(String::new(), |parent| margins[parent].clone());
        margins.push(format!("{margin}{trunk}"));
        styled(format!("{margin}{branch}{}", node.label), node.style)
    };
    rows.iter().enumerate().map(line).collect()
}

/// The label of the node at `position`, with a number if others have the same.
pub(super) fn node_name(nodes: &[Node], position: usize) -> String {
    let label = &nodes[position].label;
    let namesakes = |among: &[Node]| among.iter().filter(|it| it.label == *label).count();
    match namesakes(nodes) {
        1 => label.clone(),
        _ => format!("{label} ({})", namesakes(&nodes[..=position])),
    }
}

/// A line for each edge, and one for each node that has none.
fn graph(nodes: &[Node], edges: &[Edge]) -> Vec<String> {
    let name = |at: usize| node_name(nodes, at);
    let padded = |text: String, room: usize, fill: &str| {
        let padding = fill.repeat(room - grid::width(&text));
        text + &padding
    };
    let sources = edges.iter().map(|edge| grid::width(&name(edge.from))).max().unwrap_or(0);
    let labels = edges.iter().map(|edge| grid::width(&edge.label)).max().unwrap_or(0);
    let line = |edge: &Edge| {
        let stroke = if edge.style == Style::Faint { "┄" } else { "─" };
        let head = if edge.directed { ">" } else { stroke };
        let (from, to) = (padded(name(edge.from), sources, " "), name(edge.to));
        let label = padded(edge.label.clone(), labels, stroke);
        styled(format!("{from} {stroke}{stroke}{label}{stroke}{head} {to}"), edge.style)
    };
    let is_alone = |&at: &usize| edges.iter().all(|edge| edge.from != at && edge.to != at);
    let alone = (0..nodes.len()).filter(is_alone).map(|at| styled(name(at), nodes[at].style));
    edges.iter().map(line).chain(alone).collect()
}

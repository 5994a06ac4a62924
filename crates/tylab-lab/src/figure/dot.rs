//! Figures for Graphviz: one graph, with a cluster for each.

use super::{Content, Edge, Figure, Node, Style, parents};
use crate::escape;

const DEFAULTS: &str = "  labelloc=t;
  fontname=\"Helvetica\";
  node [shape=box, style=rounded, fontname=\"Courier\"];
  edge [fontname=\"Courier\"];
";

pub(crate) fn document(headline: &str, figures: &[Figure]) -> String {
    let mut out = format!("digraph tylab {{\n  label=\"{}\";\n{DEFAULTS}", escape::dot(headline));
    for (number, figure) in figures.iter().enumerate() {
        out += &format!("  subgraph cluster_{number} {{\n");
        out += &format!("    label=\"{}\";\n", escape::dot(&figure.title));
        for statement in statements(&format!("n{number}_"), &figure.content) {
            out += &format!("    {statement};\n");
        }
        out += "  }\n";
    }
    out + "}\n"
}

fn statements(prefix: &str, content: &Content) -> Vec<String> {
    match content {
        Content::Text(lines) => {
            let label: String = lines.iter().map(|line| escape::dot(line) + "\\l").collect();
            vec![format!("{prefix}0 [shape=plaintext, label=\"{label}\"]")]
        }
        Content::Table(rows) => vec![format!("{prefix}0 [shape=plain, label=<{}>]", table(rows))],
        Content::Tree(rows) => {
            let edge = |(child, parent): (usize, Option<usize>)| {
                Some(Edge::new(parent?, child, "", Style::Plain).undirected())
            };
            let edges: Vec<Edge> = parents(rows).into_iter().enumerate().filter_map(edge).collect();
            graph(prefix, rows.iter().map(|(_, node)| node), &edges)
        }
        Content::Graph(nodes, edges) => graph(prefix, nodes.iter(), edges),
        _ => Vec::new(),
    }
}

fn graph<'a>(prefix: &str, nodes: impl Iterator<Item = &'a Node>, edges: &[Edge]) -> Vec<String> {
    let nodes = nodes.enumerate();
    let nodes = nodes.map(|(at, it)| format!("{prefix}{at} [{}]", attributes(&it.label, it.style)));
    let edges = edges.iter().map(|edge| {
        let (from, to, attributes) = (edge.from, edge.to, attributes(&edge.label, edge.style));
        let (from, to, direction) = match (edge.directed, edge.rising) {
            (false, _) => (from, to, ", dir=none"),
            (true, true) => (to, from, ", dir=back"),
            (true, false) => (from, to, ""),
        };
        format!("{prefix}{from} -> {prefix}{to} [{attributes}{direction}]")
    });
    nodes.chain(edges).collect()
}

fn attributes(label: &str, style: Style) -> String {
    let look = match style {
        Style::Faint => ", color=gray60, fontcolor=gray40, style=dashed",
        Style::Marked => ", color=darkorange3, fontcolor=darkorange3, penwidth=2",
        Style::Blamed => ", color=red3, fontcolor=red3, penwidth=3",
        _ => "",
    };
    format!("label=\"{}\"{look}", escape::dot(label))
}

fn table(rows: &[Vec<String>]) -> String {
    let row = |(number, cells): (usize, &Vec<String>)| {
        let shade = if number == 0 { " bgcolor=\"gray90\"" } else { "" };
        let cell = |text: &String| {
            // Graphviz reads its backslash escapes in these labels too.
            let text = escape::html(text).replace('\\', "\\\\");
            format!("<td align=\"left\"{shade}>{text}</td>")
        };
        format!("<tr>{}</tr>", cells.iter().map(cell).collect::<String>())
    };
    let rows: String = rows.iter().enumerate().map(row).collect();
    format!("<table border=\"0\" cellborder=\"1\" cellspacing=\"0\">{rows}</table>")
}

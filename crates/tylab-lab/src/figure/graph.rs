//! Draws a graph where its layout has put it.

use super::canvas::{Canvas, class, text_width};
use super::layout::{self, Point};
use super::{Edge, Node, Style};

pub(super) fn draw(nodes: &[Node], edges: &[Edge]) -> Canvas {
    let size = |node: &Node| Point::new((text_width(&node.label) + 16.0).max(26.0), 26.0);
    let sizes: Vec<Point> = nodes.iter().map(size).collect();
    let layout = layout::arrange(&sizes, edges);
    let mut canvas = Canvas::default();
    for (edge, route) in edges.iter().zip(&layout.routes) {
        canvas.curve(&route.curve, class(edge.style));
        if let (true, [.., before, tip]) = (edge.directed, &route.curve[..]) {
            canvas.arrowhead(*before, *tip, class(edge.style));
        }
    }
    for (edge, route) in edges.iter().zip(&layout.routes).filter(|(it, _)| !it.label.is_empty()) {
        let ink = if edge.style == Style::Plain { "faint" } else { class(edge.style) };
        canvas.label(route.label, layout::label_size(edge), ["paper", ink], &edge.label);
    }
    for ((node, &centre), &size) in nodes.iter().zip(&layout.centres).zip(&sizes) {
        canvas.label(centre, size, [class(node.style); 2], &node.label);
    }
    canvas
}

//! Where the nodes and edges of a graph go. Each step runs a fixed number of times.

mod layers;
mod point;
mod stress;

pub(super) use self::point::Point;
use super::Edge;
use super::canvas::text_width;

/// A place for each node and each edge.
pub(super) struct Layout {
    pub(super) centres: Vec<Point>,
    pub(super) routes: Vec<Route>,
}

pub(super) struct Route {
    /// Cubic Bézier curves from the rim of the source to the rim of the target.
    pub(super) curve: Vec<Point>,
    /// The centre of the label.
    pub(super) label: Point,
}

impl Layout {
    fn points(&mut self) -> impl Iterator<Item = &mut Point> {
        let routes =
            self.routes.iter_mut().flat_map(|it| it.curve.iter_mut().chain([&mut it.label]));
        routes.chain(&mut self.centres)
    }
}

/// Arrows alone are set in layers. Equalities have no up and down, so a graph that has any is
/// spread out instead.
pub(super) fn arrange(sizes: &[Point], edges: &[Edge]) -> Layout {
    let mut layout = match edges.iter().all(|edge| edge.directed) {
        true => layers::arrange(sizes, edges),
        false => stress::arrange(sizes, edges),
    };
    if edges.iter().any(|edge| edge.rising) {
        layout.points().for_each(|point| point.y = -point.y);
    }
    let nodes = layout.centres.iter().zip(sizes).map(|(&centre, &size)| centre - size * 0.5);
    let routes = layout.routes.iter().zip(edges).flat_map(|(route, edge)| {
        route.curve.iter().copied().chain([route.label - label_size(edge) * 0.5])
    });
    let corner = nodes.chain(routes).reduce(Point::min).unwrap_or_default();
    layout.points().for_each(|point| *point = *point - corner);
    layout
}

pub(super) fn label_size(edge: &Edge) -> Point {
    Point::new(text_width(&edge.label) + 6.0, 16.0)
}

/// Where the line from a node's centre `towards` a point leaves the node.
fn rim(centre: Point, size: Point, towards: Point) -> Point {
    let way = (towards - centre).unit();
    centre + way * ((size.x / way.x.abs()).min(size.y / way.y.abs()) / 2.0 + 1.0)
}

/// How far the loop that `edges[at]` is reaches out of its node, label and all.
fn loop_reach(edges: &[Edge], at: usize) -> f64 {
    let is_fellow = |it: &&Edge| it.from == it.to && it.from == edges[at].from;
    edges[..=at].iter().filter(is_fellow).map(|it| label_size(it).x + 24.0).sum()
}

/// A loop on the right of a node.
fn loop_route(centre: Point, size: Point, edges: &[Edge], at: usize) -> Route {
    let side = centre + Point::new(size.x / 2.0, 0.0);
    let reach = loop_reach(edges, at) - label_size(&edges[at]).x / 2.0;
    let control = reach * 4.0 / 3.0;
    let offsets = [(0.0, -7.0), (control, -30.0), (control, 30.0), (1.0, 7.0)];
    let curve = offsets.map(|(x, y)| side + Point::new(x, y)).to_vec();
    Route { curve, label: side + Point::new(reach, 0.0) }
}

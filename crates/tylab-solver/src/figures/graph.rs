//! The picture of a type graph, with the paths of an error marked.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_infer::trace::{Content, Edge, Figure, Node, Style, Words};
use tylab_names::limits::recurse;

use crate::graph::{ErrorPath, PathKind, Shape, Terms, Vertex};
use crate::heuristic::on_paths;

/// A larger graph is cut down to the constraints on its error paths.
const MOST_EDGES_IN_FULL: usize = 6;

/// `origin` gives the reason for the constraint at a position, and the source that it is about.
pub(super) fn graph(
    words: &mut Words<'_>,
    terms: &Terms,
    paths: &[ErrorPath],
    blamed: usize,
    origin: impl Fn(&Words<'_>, usize) -> (String, String),
) -> Figure {
    let conflict: FxHashSet<usize> = on_paths(paths).into_iter().collect();
    let in_full = terms.graph.edges().len() <= MOST_EDGES_IN_FULL;
    let mut shown = terms.graph.clone();
    shown.remove_edges(|at| !in_full && !conflict.contains(&at));
    let mut picture = Picture {
        words,
        terms,
        places: FxHashMap::default(),
        folded: FxHashMap::default(),
        nodes: Vec::new(),
        edges: Vec::new(),
    };
    for edge in shown.edges() {
        let style = match edge.constraint {
            at if at == blamed => Style::Blamed,
            at if conflict.contains(&at) => Style::Marked,
            _ => Style::Plain,
        };
        let [from, to] = edge.ends.map(|vertex| picture.place(vertex));
        let (reason, source) = origin(picture.words, edge.constraint);
        // An end that is named after its source says where the constraint is.
        let is_named = |end: usize| picture.nodes[end].label.starts_with('⟦');
        let label = match source.is_empty() || is_named(from) || is_named(to) {
            true => reason,
            false => format!("{reason} `{source}`"),
        };
        picture.edges.push(Edge::new(from, to, label, style).undirected());
    }
    for clique in shown.groups().cliques() {
        // That the parts of equal types are equal is news only if one of them is drawn.
        if !clique.iter().any(|it| picture.places.contains_key(it)) {
            continue;
        }
        let places: Vec<usize> = clique.iter().filter_map(|&it| picture.find(it)).collect();
        let implied = places.windows(2).filter(|pair| pair[0] != pair[1]);
        picture
            .edges
            .extend(implied.map(|pair| Edge::new(pair[0], pair[1], "", Style::Faint).undirected()));
    }
    paths.iter().for_each(|path| picture.mark_ends(path.kind));
    let title = if in_full { "Type graph" } else { "Type graph of the error paths" };
    Figure::new(title, Content::Graph(picture.nodes, picture.edges))
}

struct Picture<'a, 'w> {
    words: &'a mut Words<'w>,
    terms: &'a Terms,
    places: FxHashMap<Vertex, usize>,
    /// The partial applications and heads that are drawn as part of a whole type.
    folded: FxHashMap<Vertex, usize>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

impl Picture<'_, '_> {
    fn find(&self, vertex: Vertex) -> Option<usize> {
        self.places.get(&vertex).or(self.folded.get(&vertex)).copied()
    }

    fn mark_ends(&mut self, path: PathKind) {
        let ends = match path {
            PathKind::Clash(left, right) => [self.find(left), self.find(right)],
            PathKind::Infinite(vertex) => [self.find(vertex), None],
            PathKind::Slice => return,
        };
        ends.into_iter().flatten().for_each(|end| self.nodes[end].style = Style::Marked);
    }

    /// Draws the term graph under `vertex`, and gives its position. A constructor with all that
    /// it is applied to is one node, where the thesis draws a chain of `@`.
    fn place(&mut self, vertex: Vertex) -> usize {
        if let Some(&place) = self.places.get(&vertex) {
            return place;
        }
        let (place, graph) = (self.nodes.len(), &self.terms.graph);
        self.places.insert(vertex, place);
        let (mut spine, mut children) = (vec![vertex], Vec::new());
        while let Shape::Application(function, argument) = graph.shape(spine[children.len()]) {
            spine.push(function);
            children.push(argument);
        }
        let head = spine[children.len()];
        let label = match graph.shape(head) {
            Shape::Constant(it) => {
                self.terms.names[it as usize].map_or("?", |it| it.as_str()).to_owned()
            }
            _ if head == vertex => match self.terms.variable_at[&vertex] {
                variable if variable.index() < self.words.table().len() => self.words.ty(variable),
                // The graph has made it, for an instance of a scheme.
                _ => "·".to_owned(),
            },
            _ => {
                children.extend(spine.pop());
                "@".to_owned()
            }
        };
        self.nodes.push(Node::new(label, Style::Plain));
        self.folded.extend(spine[1..].iter().map(|&part| (part, place)));
        for (position, &child) in children.iter().rev().enumerate() {
            let side = match children.len() {
                1 => String::new(),
                2 => ["l", "r"][position].to_owned(),
                _ => (position + 1).to_string(),
            };
            let child = recurse(|| self.place(child));
            self.edges.push(Edge::new(place, child, side, Style::Plain));
        }
        place
    }
}

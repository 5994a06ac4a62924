//! Equivalence groups: what initial and implied edges connect (section 7.2).

use smallvec::SmallVec;
use tylab_infer::UnionFind;

use super::{Shape, TypeGraph, Vertex};

/// The vertices of a [`TypeGraph`], partitioned into those that must be one type.
#[derive(Debug)]
pub struct Groups<'a> {
    graph: &'a TypeGraph,
    /// For each vertex, the one that stands for its group.
    leaders: Vec<Vertex>,
    /// For each leader, the constants and applications of its group.
    terms: Vec<SmallVec<[Vertex; 2]>>,
}

/// A step down from one group to the next: an application, and the child that is followed.
pub(super) type Descent = (Vertex, Vertex);

impl<'a> Groups<'a> {
    pub(super) fn new(graph: &'a TypeGraph) -> Groups<'a> {
        let leaders = propagate_equality(graph);
        let mut terms = vec![SmallVec::new(); leaders.len()];
        for vertex in graph.vertices().filter(|&v| graph.shape(v) != Shape::Variable) {
            terms[leaders[vertex.index()].index()].push(vertex);
        }
        Groups { graph, leaders, terms }
    }

    /// The vertex that stands for the group of `vertex`.
    pub(crate) fn leader(&self, vertex: Vertex) -> Vertex {
        self.leaders[vertex.index()]
    }

    /// The leader of each group.
    pub fn leaders(&self) -> impl Iterator<Item = Vertex> {
        self.graph.vertices().filter(|&vertex| self.leader(vertex) == vertex)
    }

    /// The constants and applications in the group of `vertex`.
    pub fn terms(&self, vertex: Vertex) -> &[Vertex] {
        &self.terms[self.leader(vertex).index()]
    }

    /// The type that the graph gives `vertex`, one level deep (section 7.2.2). It is `None` if the
    /// group holds a clash.
    pub fn read(&self, vertex: Vertex) -> Option<Shape> {
        match *self.terms(vertex) {
            [] => Some(Shape::Variable),
            [first, ref rest @ ..] => {
                rest.iter().all(|&other| !self.clash(first, other)).then(|| self.graph.shape(first))
            }
        }
    }

    /// The cliques of implied edges: the left children of a group's applications, and the right.
    pub fn cliques(&self) -> Vec<Vec<Vertex>> {
        let sides = self.leaders().flat_map(|leader| [(leader, 0), (leader, 1)]);
        let cliques = sides.map(|(leader, side)| {
            let parents = self.terms(leader).iter().filter_map(|&v| self.graph.children(v));
            parents.map(|children| children[side]).collect::<Vec<_>>()
        });
        cliques.filter(|clique| clique.len() > 1).collect()
    }

    /// Whether the graph has no error path.
    pub fn is_consistent(&self) -> bool {
        self.leaders().all(|leader| self.read(leader).is_some()) && self.cycles(1).is_empty()
    }

    /// Whether two vertices that are not variables cannot be one type.
    pub(super) fn clash(&self, left: Vertex, right: Vertex) -> bool {
        match (self.graph.shape(left), self.graph.shape(right)) {
            (Shape::Application(..), Shape::Application(..)) => false,
            (left, right) => left != right,
        }
    }

    /// At most `limit` cycles in the parent-child dependencies between groups.
    pub(super) fn cycles(&self, limit: usize) -> Vec<Vec<Descent>> {
        let mut cycles = Vec::new();
        let mut depth_of: Vec<Option<usize>> = vec![None; self.leaders.len()];
        let mut done = vec![false; self.leaders.len()];
        for start in self.leaders() {
            // Each entry is a group and the number of its descents that have been taken.
            let mut trail = vec![(start, 0)];
            while let Some(&(group, taken)) = trail.last() {
                let depth = trail.len() - 1;
                if done[group.index()] || taken == 2 * self.terms(group).len() {
                    done[group.index()] = true;
                    depth_of[group.index()] = None;
                    trail.pop();
                    continue;
                }
                depth_of[group.index()] = Some(depth);
                trail[depth].1 += 1;
                let Some((_, child)) = self.descent(group, taken) else { continue };
                match depth_of[self.leader(child).index()] {
                    None => trail.push((self.leader(child), 0)),
                    Some(_) if cycles.len() == limit => return cycles,
                    Some(entry) => {
                        let steps = trail[entry..].iter();
                        cycles.push(steps.filter_map(|&(g, n)| self.descent(g, n - 1)).collect());
                    }
                }
            }
        }
        cycles
    }

    fn descent(&self, group: Vertex, number: usize) -> Option<Descent> {
        let parent = self.terms(group)[number / 2];
        Some((parent, self.graph.children(parent)?[number % 2]))
    }
}

/// The leader of each vertex. Merging two groups with applications merges their children too.
fn propagate_equality(graph: &TypeGraph) -> Vec<Vertex> {
    let mut groups = UnionFind::default();
    let mut children: Vec<_> = graph.vertices().map(|vertex| graph.children(vertex)).collect();
    let mut pending: Vec<[Vertex; 2]> = graph.edges.iter().map(|edge| edge.ends).collect();
    while let Some([left, right]) = pending.pop() {
        let (left, right) = (groups.leader(left.0), groups.leader(right.0));
        if left == right {
            continue;
        }
        groups.merge(left.min(right), left.max(right));
        let (kept, merged) = (left.min(right) as usize, left.max(right) as usize);
        match (children[kept], children[merged]) {
            (Some([a, b]), Some([c, d])) => pending.extend([[a, c], [b, d]]),
            (ours, theirs) => children[kept] = ours.or(theirs),
        }
    }
    graph.vertices().map(|vertex| Vertex(groups.leader(vertex.0))).collect()
}

//! Type graphs: a substitution that may be inconsistent, and remembers why (chapter 7).

mod groups;
mod paths;
mod terms;

pub use groups::Groups;
pub use paths::{ErrorPath, ErrorPaths, PathKind};
pub(crate) use terms::Terms;

/// A type variable, one occurrence of a constant, or one application.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Vertex(u32);

impl Vertex {
    /// The vertex's number. They count from 0 in order of creation.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a [`Vertex`] stands for.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Shape {
    /// A type variable. All its occurrences share the vertex.
    Variable,
    /// An occurrence of the constant with this number.
    Constant(u32),
    /// An application, with its two child edges.
    Application(Vertex, Vertex),
}

/// An initial edge: one equality constraint.
///
/// Two constraints can join the same vertices, so an edge is known by its constraint.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Edge {
    /// The number of the constraint.
    pub constraint: usize,
    /// The vertices of its two sides.
    pub ends: [Vertex; 2],
}

/// The term graphs of some equality constraints, and an initial edge for each.
///
/// Implied edges follow from these and are never stored: [`TypeGraph::groups`] derives them, as
/// cliques. So removing an edge needs no repair.
#[derive(Clone, Default, Debug)]
pub struct TypeGraph {
    shapes: Vec<Shape>,
    edges: Vec<Edge>,
}

impl TypeGraph {
    /// A graph without vertices.
    pub fn new() -> TypeGraph {
        TypeGraph::default()
    }

    /// Adds a vertex.
    pub fn vertex(&mut self, shape: Shape) -> Vertex {
        self.shapes.push(shape);
        Vertex(self.shapes.len() as u32 - 1)
    }

    /// Adds the initial edge of a constraint.
    pub fn add_edge(&mut self, constraint: usize, left: Vertex, right: Vertex) {
        self.edges.push(Edge { constraint, ends: [left, right] });
    }

    /// Removes the initial edges of the constraints that `removed` picks, and so all that they
    /// implied.
    pub fn remove_edges(&mut self, removed: impl Fn(usize) -> bool) {
        self.edges.retain(|edge| !removed(edge.constraint));
    }

    /// What `vertex` stands for.
    pub fn shape(&self, vertex: Vertex) -> Shape {
        self.shapes[vertex.index()]
    }

    /// All vertices, in order of creation.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + use<> {
        (0..self.shapes.len() as u32).map(Vertex)
    }

    /// The initial edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The equivalence groups.
    pub fn groups(&self) -> Groups<'_> {
        Groups::new(self)
    }

    /// The error paths, as many as can be found in `budget` steps.
    pub fn error_paths(&self, budget: usize) -> ErrorPaths {
        paths::search(self, &self.groups(), budget)
    }

    fn children(&self, vertex: Vertex) -> Option<[Vertex; 2]> {
        match self.shape(vertex) {
            Shape::Application(left, right) => Some([left, right]),
            Shape::Variable | Shape::Constant(_) => None,
        }
    }
}

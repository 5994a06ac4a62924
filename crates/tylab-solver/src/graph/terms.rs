//! The term graphs of the types in a table.

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;
use tylab_types::{Symbol, Table, Ty, Type};

use super::{Shape, TypeGraph, Vertex};

/// Adds equalities between types to a [`TypeGraph`].
pub(crate) struct Terms {
    pub(crate) graph: TypeGraph,
    /// The name of each constant.
    pub(crate) names: Vec<Option<Symbol>>,
    pub(crate) variable_at: FxHashMap<Vertex, Ty>,
    variables: FxHashMap<Ty, Vertex>,
    constants: FxHashMap<Type, u32>,
    most_vertices: usize,
}

impl Terms {
    pub(crate) fn new(most_vertices: usize) -> Terms {
        let (variable_at, variables, constants) = Default::default();
        Terms {
            graph: TypeGraph::new(),
            names: Vec::new(),
            variable_at,
            variables,
            constants,
            most_vertices,
        }
    }

    /// Whether some constraint was left out for want of room.
    pub(crate) fn is_full(&self) -> bool {
        self.graph.vertices().len() >= self.most_vertices
    }

    pub(crate) fn equate(&mut self, constraint: usize, [left, right]: [(&Table, Ty); 2]) {
        if let Some(left) = self.term(left.0, left.1)
            && let Some(right) = self.term(right.0, right.1)
        {
            self.graph.add_edge(constraint, left, right);
        }
    }

    fn term(&mut self, table: &Table, ty: Ty) -> Option<Vertex> {
        if self.is_full() {
            return None;
        }
        let shape = match table.view(ty) {
            Type::Var(variable) => match self.variables.get(&variable) {
                Some(&vertex) => return Some(vertex),
                None => Shape::Variable,
            },
            Type::App(function, argument) => recurse(|| {
                Some(Shape::Application(self.term(table, function)?, self.term(table, argument)?))
            })?,
            constant => Shape::Constant(*self.constants.entry(constant).or_insert_with(|| {
                self.names.push(match constant {
                    Type::Con(name) => Some(name.ident()),
                    _ => table.rigid_name(table.resolve(ty)),
                });
                self.names.len() as u32 - 1
            })),
        };
        let vertex = self.graph.vertex(shape);
        if shape == Shape::Variable {
            self.variables.insert(table.resolve(ty), vertex);
            self.variable_at.insert(vertex, table.resolve(ty));
        }
        Some(vertex)
    }
}

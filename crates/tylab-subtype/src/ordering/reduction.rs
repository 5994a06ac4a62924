//! The transitive reduction of a part of an ordering: the fewest inequalities that say it all.

use petgraph::algo::tred::{dag_to_toposorted_adjacency_list, dag_transitive_reduction_closure};
use petgraph::graph::NodeIndex;
use petgraph::visit::IntoNeighbors;
use tylab_types::{Table, Ty};

use super::{Id, Mark, Ordering, Outcome};
use crate::Algorithm;
use crate::bits::Bits;
use crate::hierarchy::Side;

/// Beyond this many edges, the redundant ones among them are kept.
const MOST_REDUCED_EDGES: usize = 10_000;

/// Variables from the lowest up, and the constants on each side of each.
pub(super) struct Reduced {
    pub(super) variables: Vec<Id>,
    /// The lower and the upper position of each edge between variables.
    pub(super) edges: Vec<(usize, usize)>,
    constants: Vec<[Bits; 2]>,
}

impl Ordering<'_> {
    /// The fewest inequalities that say all that the part since `mark` does, each with its lower
    /// side first. Cycles are collapsed first. Those between two constants are left out.
    pub fn edges(&mut self, table: &mut Table, mark: Mark) -> Outcome<Vec<(Ty, Ty)>> {
        let mut variables = self.own(mark);
        self.collapse_cycles(table, &mut variables)?;
        let reduced = self.reduced(&variables);
        Ok(self.inequalities(table, &reduced, |_, _, _| true))
    }

    /// The variables since `mark` with the edges and the nearest bounds that they have been given, for a picture.
    pub(crate) fn as_it_stands(
        &mut self,
        table: &mut Table,
        mark: Mark,
    ) -> (Vec<Ty>, Vec<(Ty, Ty)>) {
        let part = self.part(mark);
        let graph = self.subgraph(&part);
        let ty = |index: NodeIndex| self.nodes[graph[index]].ty;
        let mut edges: Vec<_> =
            graph.raw_edges().iter().map(|it| (ty(it.source()), ty(it.target()))).collect();
        for (node, family) in
            part.iter().filter_map(|&id| Some((&self.nodes[id], self.family_of(id)?)))
        {
            let edge = |it: &super::Bound| {
                it.side.ascending(node.ty, family.ty(table, it.member as usize))
            };
            let is_nearest = |bound: &&super::Bound| {
                let nearer = family.beyond(bound.member as usize, bound.side.opposite());
                let mut others = node
                    .bounds
                    .iter()
                    .filter(|it| it.side == bound.side && it.member != bound.member);
                others.all(|other| !nearer.contains(other.member as usize))
            };
            edges.extend(node.bounds.iter().filter(is_nearest).map(edge));
        }
        (part.iter().map(|&id| self.nodes[id].ty).collect(), edges)
    }

    /// For variables without cycles.
    pub(super) fn reduced(&mut self, variables: &[Id]) -> Reduced {
        let mut reduced = self.sorted(variables);
        reduced.constants = reduced
            .variables
            .iter()
            .map(|&id| Side::BOTH.map(|it| self.constants(id, it)))
            .collect();
        let Reduced { edges, constants, .. } = &mut reduced;
        let upwards = edges.iter().map(|&(lower, upper)| (lower, upper, Side::Below));
        let downwards = edges.iter().rev().map(|&(lower, upper)| (upper, lower, Side::Above));
        for (from, to, side) in upwards.chain(downwards) {
            let inherited = constants[from][side as usize].clone();
            constants[to][side as usize].add(&inherited);
        }
        edges.retain(|&(a, b)| {
            !constants[a][Side::Above as usize].meets(&constants[b][Side::Below as usize])
        });
        reduced
    }

    /// Edges are in the order of their lower ends.
    fn sorted(&mut self, variables: &[Id]) -> Reduced {
        let mut reduced =
            Reduced { variables: variables.to_vec(), edges: Vec::new(), constants: Vec::new() };
        if variables.iter().all(|&id| self.neighbours(id, Side::Above).is_empty()) {
            return reduced;
        }
        let graph = self.subgraph(variables);
        let Ok(order) = petgraph::algo::toposort(&graph, None) else {
            reduced.edges.extend(
                graph.raw_edges().iter().map(|it| (it.source().index(), it.target().index())),
            );
            return reduced;
        };
        let (mut sorted, _) = dag_to_toposorted_adjacency_list::<_, u32>(&graph, &order);
        if graph.edge_count() <= MOST_REDUCED_EDGES {
            sorted = dag_transitive_reduction_closure(&sorted).0;
        }
        reduced.variables = order.iter().map(|&index| graph[index]).collect();
        for lower in 0..order.len() {
            reduced
                .edges
                .extend((&sorted).neighbors(lower as u32).map(|upper| (lower, upper as usize)));
        }
        reduced
    }

    /// The constructors on one side of a variable: all that follow, or for the naive algorithm those
    /// that were added. What a rigid variable said has to be said by its domain.
    pub(super) fn constants(&self, id: Id, side: Side) -> Bits {
        let (Some(family), node) = (self.family_of(id), &self.nodes[id]) else {
            return Bits::default();
        };
        let added: Bits =
            node.bounds.iter().filter(|it| it.side == side).map(|it| it.member as usize).collect();
        match self.algorithm == Algorithm::Naive && added.is_subset(&family.constructors) {
            true => family.reach(&added, side).and(&family.constructors),
            false => family.bounds(&node.domain, side).and(&family.constructors),
        }
    }

    /// Makes each variable that lies on a cycle through a constant that constant.
    pub(super) fn collapse_into_constants(
        &mut self,
        table: &mut Table,
        variables: &mut Vec<Id>,
    ) -> Outcome {
        let reduced = self.reduced(variables);
        for (&id, [below, above]) in reduced.variables.iter().zip(&reduced.constants) {
            if let Some(member) = below.and(above).iter().next() {
                self.fix(table, id, member, self.some_reason(id))?;
            }
        }
        variables.retain(|&id| self.is_alive(id));
        Ok(())
    }

    /// The edges between variables, and those to constants that `is_wanted` and no neighbour has.
    pub(super) fn inequalities(
        &self,
        table: &mut Table,
        reduced: &Reduced,
        is_wanted: impl Fn(Id, Side, usize) -> bool,
    ) -> Vec<(Ty, Ty)> {
        let mut inherited = vec![<[Bits; 2]>::default(); reduced.variables.len()];
        for &(lower, upper) in &reduced.edges {
            for (from, to, side) in [(lower, upper, Side::Below), (upper, lower, Side::Above)] {
                inherited[to][side as usize].add(&reduced.constants[from][side as usize]);
            }
        }
        let ty = |position: usize| self.nodes[reduced.variables[position]].ty;
        let mut inequalities: Vec<_> = reduced.edges.iter().map(|&(a, b)| (ty(a), ty(b))).collect();
        for (position, &id) in reduced.variables.iter().enumerate() {
            let Some(family) = self.family_of(id) else { continue };
            for side in Side::BOTH {
                let bounds = family.tightest(&reduced.constants[position][side as usize], side);
                let is_own = |it: &usize| {
                    !inherited[position][side as usize].contains(*it) && is_wanted(id, side, *it)
                };
                let edge = |member| side.ascending(ty(position), family.ty(table, member));
                inequalities.extend(bounds.into_iter().filter(is_own).map(edge));
            }
        }
        inequalities
    }
}

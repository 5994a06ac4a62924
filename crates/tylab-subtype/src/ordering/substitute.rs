//! Putting a constant or another variable in the place of a variable, and collapsing cycles.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use smallvec::{Array, SmallVec};
use tylab_types::{Kind, Table};

use super::{Conflict, Fault, Id, Ordering, Outcome, Reason, State};
use crate::bits::Bits;
use crate::hierarchy::Side;

impl Ordering<'_> {
    /// Makes a variable this member of its family.
    pub(super) fn fix(
        &mut self,
        table: &mut Table,
        id: Id,
        member: usize,
        reason: Reason,
    ) -> Outcome {
        self.narrow(table, id, &Bits::single(member), reason)?;
        self.keep_keys(table)?;
        let Some(constant) = self.family_of(id).map(|it| it.ty(table, member)) else {
            return Ok(());
        };
        self.nodes[id].state = State::Gone;
        for side in Side::BOTH {
            for edge in std::mem::take(&mut self.nodes[id].edges[side as usize]) {
                if let Some(neighbour) = self.find(edge.to as usize) {
                    self.note_bound(neighbour, side.opposite(), member, edge.reason);
                    match side {
                        Side::Above => self.nodes[neighbour].has_source = true,
                        Side::Below => self.nodes[neighbour].has_sink = true,
                    }
                }
            }
        }
        let ty = self.nodes[id].ty;
        table.bind(ty, constant).map_err(|_| Conflict::new(Fault::Unrelated(ty, constant), reason))
    }

    /// Makes the variable `from` the variable `into`, which is related to it.
    pub(super) fn merge(&mut self, table: &mut Table, from: Id, into: Id) -> Outcome {
        let reason = self.some_reason(from);
        while self.nodes[from].domain != self.nodes[into].domain {
            let common = self.nodes[from].domain.and(&self.nodes[into].domain);
            self.narrow(table, from, &common, reason)?;
            self.narrow(table, into, &common, reason)?;
            self.keep_keys(table)?;
        }
        let types = (self.nodes[from].ty, self.nodes[into].ty);
        table
            .bind(types.0, types.1)
            .map_err(|_| Conflict::new(Fault::Unrelated(types.0, types.1), reason))?;
        let partners = (self.partner(from), self.partner(into));
        let Ok([old, new]) = self.nodes.get_disjoint_mut([from, into]) else { return Ok(()) };
        old.state = State::Merged;
        self.classes.merge(into as u32, from as u32);
        new.birth = new.birth.min(old.birth);
        new.partner = partners.1.or(partners.0).map(|it| it as u32);
        new.edges.iter_mut().zip(&mut old.edges).for_each(|(new, old)| absorb(new, old));
        absorb(&mut new.watches, &mut old.watches);
        (new.has_source, new.has_sink) =
            (new.has_source | old.has_source, new.has_sink | old.has_sink);
        for colour in std::mem::take(&mut old.colours) {
            if !new.colours.iter().any(|known| known.is_same(colour, table)) {
                new.colours.push(colour);
            }
        }
        if old.occurrence.0 == new.occurrence.0 {
            new.occurrence.1 = [0, 1].map(|at| new.occurrence.1[at] | old.occurrence.1[at]);
        } else {
            new.occurrence = new.occurrence.max(old.occurrence);
        }
        for bound in std::mem::take(&mut old.bounds) {
            self.note_bound(into, bound.side, bound.member as usize, bound.reason);
        }
        match partners {
            (Some(first), Some(second)) if first != second => self.merge(table, first, second),
            _ => Ok(()),
        }
    }

    /// One of the reasons for which a variable is in the ordering.
    pub(super) fn some_reason(&self, id: Id) -> Reason {
        let node = &self.nodes[id];
        let of_edges = node.edges.iter().flatten().map(|edge| edge.reason);
        node.bounds.iter().map(|bound| bound.reason).chain(of_edges).next().unwrap_or_default()
    }

    /// Makes all of these variables one.
    pub(super) fn merge_all(&mut self, table: &mut Table, variables: &[Id]) -> Outcome {
        for pair in variables.windows(2) {
            if let (Some(into), Some(from)) = (self.find(pair[0]), self.find(pair[1]))
                && from != into
            {
                self.merge(table, from, into)?;
            }
        }
        Ok(())
    }

    /// Makes one of each component without constants whose variables are constructors. They have no
    /// rank, so nothing could be coerced along their edges.
    pub(super) fn merge_unranked(&mut self, table: &mut Table, variables: &[Id]) -> Outcome {
        for &id in variables {
            let node = &self.nodes[id];
            if self.is_alive(id) && node.family.is_none() && table.kind(node.ty) != Kind::STAR {
                let component = self.component(id);
                self.merge_all(table, &component)?;
            }
        }
        Ok(())
    }

    /// The edges among some variables. A node's index is its position in `variables`.
    pub(super) fn subgraph(&mut self, variables: &[Id]) -> DiGraph<Id, ()> {
        let mut graph = DiGraph::with_capacity(variables.len(), variables.len());
        let indices: FxHashMap<Id, NodeIndex> =
            variables.iter().map(|&it| (it, graph.add_node(it))).collect();
        for &lower in variables {
            for upper in self.neighbours(lower, Side::Above).iter().filter_map(|it| indices.get(it))
            {
                graph.add_edge(indices[&lower], *upper, ());
            }
        }
        graph
    }

    /// Collapses each cycle among these variables. Sorts those that remain from the lowest up, and
    /// says whether there was a cycle.
    pub(super) fn collapse_cycles(
        &mut self,
        table: &mut Table,
        variables: &mut Vec<Id>,
    ) -> Outcome<bool> {
        variables.retain(|&id| self.is_alive(id));
        let has_edges = |id: &&Id| self.nodes[**id].edges.iter().all(|it| !it.is_empty());
        if variables.len() < 2 || variables.iter().filter(has_edges).count() < 2 {
            return Ok(false);
        }
        let graph = self.subgraph(variables);
        let before = std::mem::take(variables).len();
        table.spend((before + graph.edge_count()) as u64);
        for cycle in petgraph::algo::kosaraju_scc(&graph).into_iter().rev() {
            let cycle: Vec<Id> = cycle.into_iter().map(|index| graph[index]).collect();
            self.merge_all(table, &cycle)?;
            variables.push(cycle[0]);
        }
        variables.retain(|&id| self.is_alive(id));
        Ok(variables.len() < before)
    }
}

/// Moves all into `kept`, by copying the shorter.
fn absorb<A: Array>(kept: &mut SmallVec<A>, emptied: &mut SmallVec<A>) {
    if kept.len() < emptied.len() {
        std::mem::swap(kept, emptied);
    }
    kept.extend(std::mem::take(emptied));
}

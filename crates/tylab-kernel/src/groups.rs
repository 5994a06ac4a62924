//! Binding groups: the least sets of bindings that must be inferred together, in dependency order.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Binding, Group, Unit};

/// The strongly connected components of some bindings, each after those that it uses.
///
/// `uses` has the positions of those that each binding uses. A use of one that `is_signed` does not
/// count, since its type is known beforehand.
pub fn components(uses: &[Vec<usize>], is_signed: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    // The search gives unrelated nodes from the last to the first, so they are numbered backwards.
    let mirrored = |position: usize| uses.len() - 1 - position;
    let mut graph = DiGraph::<(), ()>::new();
    uses.iter().for_each(|_| _ = graph.add_node(()));
    for (user, used) in uses.iter().enumerate() {
        for &used in used.iter().filter(|&&used| !is_signed(used)) {
            graph.add_edge(NodeIndex::new(mirrored(user)), NodeIndex::new(mirrored(used)), ());
        }
    }
    let positions = |component: Vec<NodeIndex>| {
        let mut positions: Vec<usize> =
            component.iter().map(|node| mirrored(node.index())).collect();
        positions.sort_unstable();
        positions
    };
    kosaraju_scc(&graph).into_iter().map(positions).collect()
}

/// The bindings of `groups` in new groups, unless they are as engines need them already.
pub(crate) fn regrouped(unit: &Unit, groups: &[Group], uses: &[Vec<usize>]) -> Option<Vec<Group>> {
    let numbered = groups.iter().enumerate();
    let (homes, bindings): (Vec<usize>, Vec<Binding>) =
        numbered.flat_map(|(home, group)| group.bindings.iter().map(move |&it| (home, it))).unzip();
    let is_signed = |position: usize| unit[bindings[position].variable].annotation.is_some();
    let is_in_place = |user: usize| {
        let (home, group) = (homes[user], &groups[homes[user]]);
        let is_known = |&used: &usize| {
            is_signed(used) || homes[used] < home || homes[used] == home && group.recursive
        };
        uses[user].iter().all(is_known) && (group.bindings.len() == 1 || !is_signed(user))
    };
    if (0..bindings.len()).all(is_in_place) && groups.iter().all(|it| !it.bindings.is_empty()) {
        return None;
    }
    let group = |members: Vec<usize>| {
        let first = members[0];
        Group {
            bindings: members.iter().map(|&member| bindings[member]).collect(),
            recursive: members.len() > 1 || uses[first].contains(&first) && !is_signed(first),
            restricted: members.iter().any(|&member| groups[homes[member]].restricted),
        }
    };
    Some(components(uses, is_signed).into_iter().map(group).collect())
}

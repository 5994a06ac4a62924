//! Dependency analysis: strongly connected components, as near to source order as they can be.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use smallvec::SmallVec;

/// `(user, used)`, as positions in the source.
pub(crate) type Edge = (u32, u32);

/// Calls `visit` with the members of each group, in ascending order, and with whether the group
/// uses itself. A group comes after all those that it uses.
pub(crate) fn in_dependency_order(
    count: usize,
    edges: &[Edge],
    mut visit: impl FnMut(&[u32], bool),
) {
    let mut uses_itself: SmallVec<[bool; 16]> = SmallVec::from_elem(false, count);
    for &(user, used) in edges {
        uses_itself[user as usize] |= user == used;
    }
    if edges.iter().all(|(user, used)| used <= user) {
        // Most blocks are written in order, and need no graph.
        (0..).zip(uses_itself).for_each(|(member, recursive)| visit(&[member], recursive));
        return;
    }
    for members in sorted_components(count, edges) {
        visit(&members, members.len() > 1 || uses_itself[members[0] as usize]);
    }
}

/// Of the components whose dependencies are done, always takes the one that is written first.
fn sorted_components(count: usize, edges: &[Edge]) -> Vec<Vec<u32>> {
    let mut users = DiGraph::<(), ()>::with_capacity(count, edges.len());
    (0..count).for_each(|_| _ = users.add_node(()));
    users.extend_with_edges(edges.iter().map(|&(user, used)| (used, user)));

    // Kosaraju's algorithm, unlike petgraph's Tarjan, does not recurse on long chains.
    let mut components: Vec<Vec<u32>> = kosaraju_scc(&users)
        .into_iter()
        .map(|nodes| nodes.into_iter().map(|node| node.index() as u32).collect())
        .collect();
    components.iter_mut().for_each(|members| members.sort_unstable());
    components.sort_unstable_by_key(|members| members[0]);

    let mut component_of = vec![0; count];
    for (component, members) in components.iter().enumerate() {
        members.iter().for_each(|&member| component_of[member as usize] = component);
    }
    let mut awaited = vec![0_u32; components.len()];
    for &(user, used) in edges {
        let (user, used) = (component_of[user as usize], component_of[used as usize]);
        awaited[user] += u32::from(user != used);
    }

    let mut ready: BinaryHeap<_> =
        (0..components.len()).filter(|&component| awaited[component] == 0).map(Reverse).collect();
    let mut sorted = Vec::with_capacity(components.len());
    while let Some(Reverse(done)) = ready.pop() {
        let members = std::mem::take(&mut components[done]);
        for user in members.iter().flat_map(|&member| users.neighbors(NodeIndex::from(member))) {
            let user = component_of[user.index()];
            if user != done {
                awaited[user] -= 1;
                if awaited[user] == 0 {
                    ready.push(Reverse(user));
                }
            }
        }
        sorted.push(members);
    }
    sorted
}

#[cfg(test)]
mod tests {
    use super::*;

    fn groups(count: usize, edges: &[Edge]) -> Vec<(Vec<u32>, bool)> {
        let mut groups = Vec::new();
        in_dependency_order(count, edges, |members, cyclic| {
            groups.push((members.to_vec(), cyclic))
        });
        groups
    }

    #[test]
    fn source_order_gives_way_only_to_dependencies() {
        let found = groups(5, &[(0, 3), (3, 2), (2, 3), (4, 4)]);
        assert_eq!(
            found,
            [(vec![1], false), (vec![2, 3], true), (vec![0], false), (vec![4], true)]
        );
    }

    #[test]
    fn a_long_chain_needs_no_stack() {
        let edges: Vec<Edge> = (0..50_000).map(|user| (user, user + 1)).collect();
        assert_eq!(groups(50_001, &edges)[0], (vec![50_000], false));
    }
}

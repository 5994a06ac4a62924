//! Putting modules in the order of their imports, and naming the cycles that prevent it.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Diagnostic;

use super::graph::{Import, Node, Target};
use crate::codes;
use crate::source::{Absence, MissingImport};

/// The nodes, each after those that it imports. The imports within a cycle are reported once and
/// taken out, so that the rest of each module is still checked.
pub(super) fn cut_and_sort(nodes: &mut [Node]) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::new();
    nodes.iter().for_each(|_| _ = graph.add_node(()));
    for (importer, node) in nodes.iter().enumerate() {
        graph.extend_with_edges(node.needs().map(|imported| (importer as u32, imported as u32)));
    }
    let mut order = Vec::new();
    for component in kosaraju_scc(&graph) {
        let mut members: Vec<usize> = component.into_iter().map(NodeIndex::index).collect();
        members.sort_unstable();
        let inside: FxHashSet<usize> = members.iter().copied().collect();
        if let Some(cycle) = shortest_cycle(nodes, members[0], &inside) {
            let error = describe(&nodes[members[0]], &cycle);
            nodes[members[0]].source.diagnostics.push(error);
            let stays = |i: &mut Import| matches!(i.target, Target::Node(n) if inside.contains(&n));
            for &member in &members {
                let Node { source, imports, .. } = &mut nodes[member];
                for Import { name, span, .. } in imports.extract_if(.., stays) {
                    source.missing.push(MissingImport { name, span, reason: Absence::Faulty });
                }
            }
        }
        order.extend(members);
    }
    order
}

/// The imports that lead from `start` back to it.
fn shortest_cycle(nodes: &[Node], start: usize, inside: &FxHashSet<usize>) -> Option<Vec<Import>> {
    let mut reached_by = FxHashMap::<usize, (usize, Import)>::default();
    let mut pending = VecDeque::from([start]);
    while !reached_by.contains_key(&start) {
        let importer = pending.pop_front()?;
        for &import in &nodes[importer].imports {
            if let Target::Node(next) = import.target
                && inside.contains(&next)
                && !reached_by.contains_key(&next)
            {
                reached_by.insert(next, (importer, import));
                pending.push_back(next);
            }
        }
    }
    let back =
        |&(importer, _): &(usize, Import)| (importer != start).then(|| reached_by[&importer]);
    let steps = std::iter::successors(Some(reached_by[&start]), back);
    let mut cycle: Vec<Import> = steps.map(|(_, import)| import).collect();
    cycle.reverse();
    Some(cycle)
}

fn describe(start: &Node, cycle: &[Import]) -> Diagnostic {
    /// A longer cycle is named in full, but not shown.
    const MOST_LABELS: usize = 8;
    let names: Vec<String> = cycle.iter().map(|import| format!("`{}`", import.name)).collect();
    let message = match cycle {
        [_] => format!("the module `{}` imports itself", start.source.id),
        _ => format!(
            "the imports form a cycle: `{}` imports {}",
            start.source.id,
            names.join(", which imports ")
        ),
    };
    let error = Diagnostic::error(codes::IMPORT_CYCLE, cycle[0].span, message);
    let label = |error: Diagnostic, import: &Import| {
        error.label(import.span, format!("`{}` is imported here", import.name))
    };
    let error = cycle.iter().take(MOST_LABELS).fold(error, label);
    error.note("move what the modules share into one that imports none of them")
}

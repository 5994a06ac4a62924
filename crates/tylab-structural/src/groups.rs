//! Binding groups by what is really used.
//!
//! The kernel lets a signature break a cycle, and puts a signed binding anywhere. This engine
//! infers a type from the body whatever is declared, so it needs the true order.

use std::borrow::Cow;

use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use tylab_kernel::{Binding, Expr, Group, Unit, VariableId};
use tylab_names::Name;

/// A binding, with the unit that holds it.
pub(crate) type Member<'u> = (&'u Unit, Binding);

/// The name by which other units know a top-level binding.
pub(crate) fn global_name(&(unit, binding): &Member<'_>) -> Name {
    let variable = &unit[binding.variable];
    variable.global.unwrap_or_else(|| variable.name.as_str().into())
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Global(Name),
    Local(VariableId),
}

fn key(unit: &Unit, variable: VariableId) -> Key {
    unit[variable].global.map_or(Key::Local(variable), Key::Global)
}

/// The groups of a `let`, in dependency order.
pub(crate) fn true_groups<'g>(unit: &Unit, groups: &'g [Group]) -> Cow<'g, [Group]> {
    let bindings = groups.iter().flat_map(|group| &group.bindings);
    if groups.len() < 2 || bindings.clone().all(|b| unit[b.variable].annotation.is_none()) {
        return Cow::Borrowed(groups);
    }
    let group = |members: Vec<Member<'_>>| Group::new(members.iter().map(|m| m.1).collect(), true);
    components(bindings.map(|&binding| (unit, binding)).collect()).into_iter().map(group).collect()
}

/// The strongly connected components of some bindings, each after those that it uses.
pub(crate) fn components(members: Vec<Member<'_>>) -> Vec<Vec<Member<'_>>> {
    if members.len() == 1 {
        return vec![members];
    }
    let mut graph = DiGraph::<(), ()>::with_capacity(members.len(), members.len());
    let nodes: Vec<_> = members.iter().map(|_| graph.add_node(())).collect();
    let keys = members.iter().map(|(unit, binding)| key(unit, binding.variable));
    let by_key: FxHashMap<_, _> = keys.zip(nodes.iter().copied()).collect();
    for (&(unit, binding), &node) in members.iter().zip(&nodes) {
        let mut pending = vec![binding.body];
        while let Some(id) = pending.pop() {
            let used = match unit[id] {
                Expr::Var(variable) => by_key.get(&key(unit, variable)),
                Expr::Global(name) => by_key.get(&Key::Global(name)),
                _ => None,
            };
            if let Some(&used) = used {
                graph.add_edge(node, used, ());
            }
            unit.for_each_child(id, |child| pending.push(child));
        }
    }
    let in_source_order = |mut component: Vec<petgraph::graph::NodeIndex>| {
        component.sort_unstable();
        component.into_iter().map(|node| members[node.index()]).collect()
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(in_source_order).collect()
}

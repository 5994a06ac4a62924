//! Giving each program one set of libraries. A program is a set of modules that imports connect.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::graph::Node;
use super::home::Home;
use super::toolchain::Toolchain;
use crate::dialect::Dialect;
use crate::options::{Libraries, Options};
use crate::source::Absence;

#[derive(Default)]
struct Program<'a> {
    needs_bundled: bool,
    lacks_a_module: bool,
    installed: Option<&'a Toolchain>,
}

/// The nodes that were read against other libraries than their program needs, with the right ones.
pub(super) fn corrections(
    nodes: &[Node],
    homes: &[Home],
    options: &Options,
) -> Vec<(usize, Toolchain)> {
    let lacks_a_module =
        |node: &Node| node.source.missing.iter().any(|import| import.reason == Absence::NotFound);
    let may_install = options.libraries == Libraries::Auto && !options.is_class_free;
    let is_settled = |(node, home): (&Node, &Home)| {
        home.toolchain.is_bundled() && !(may_install && lacks_a_module(node))
    };
    if nodes.iter().zip(homes).all(is_settled) {
        return Vec::new();
    }
    let mut connected = UnionFind::new(nodes.len());
    for (importer, node) in nodes.iter().enumerate() {
        node.needs().for_each(|imported| _ = connected.union(importer, imported));
    }
    let labels = connected.into_labeling();
    let mut programs = FxHashMap::<usize, Program<'_>>::default();
    for ((node, home), &label) in nodes.iter().zip(homes).zip(&labels) {
        let program = programs.entry(label).or_default();
        program.needs_bundled |= node.source.dialect != Dialect::Standard;
        program.lacks_a_module |= may_install && home.component.is_none() && lacks_a_module(node);
        program.installed =
            program.installed.or(Some(&home.toolchain).filter(|it| !it.is_bundled()));
    }
    let for_loose_files =
        std::cell::LazyCell::new(|| Toolchain::installed(options, None, &mut Vec::new()));
    let correction = |(node, home): (usize, &Home)| {
        let right = match programs[&labels[node]] {
            Program { needs_bundled: true, .. } => Toolchain::Bundled(None),
            Program { installed: Some(toolchain), .. } => toolchain.clone(),
            Program { lacks_a_module: true, .. } => (*for_loose_files).clone(),
            _ => return None,
        };
        let state = |it: &Toolchain| (it.is_bundled(), it.problem().is_some());
        (state(&right) != state(&home.toolchain)).then_some((node, right))
    };
    homes.iter().enumerate().filter_map(correction).collect()
}

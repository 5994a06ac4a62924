//! The modules of a check, and where their imports lead.

use std::collections::BTreeSet;
use std::path::PathBuf;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_names::Symbol;

use crate::files::InputError;
use crate::source::Source;

/// The user's modules: first those that were named, in order, and then those that they import.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// How many were named.
    pub named: usize,
    /// The nodes, each after those that it imports.
    pub order: Vec<usize>,
    pub unreadable: Vec<InputError>,
    /// The files of the named folders that no component lists or imports.
    pub skipped: BTreeSet<PathBuf>,
}

pub struct Node {
    pub source: Source,
    /// An import that failed is left out, and reported in the source's diagnostics.
    pub imports: Vec<Import>,
}

#[derive(Clone, Copy)]
pub struct Import {
    pub name: Symbol,
    pub(super) span: Span,
    pub target: Target,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Node(usize),
    Bundled(&'static str),
    Installed(&'static tylab_ghc::Interface),
}

impl Node {
    pub(super) fn new(source: Source) -> Node {
        Node { source, imports: Vec::new() }
    }

    /// The user's modules that this one imports.
    pub fn needs(&self) -> impl Iterator<Item = usize> {
        self.imports.iter().filter_map(|import| match import.target {
            Target::Node(node) => Some(node),
            _ => None,
        })
    }
}

impl Graph {
    /// The nodes in sets between which no import runs. Each set is in [`order`](Self::order).
    pub fn programs(&self) -> Vec<Vec<usize>> {
        let mut linked = UnionFind::new(self.nodes.len());
        for (importer, node) in self.nodes.iter().enumerate() {
            for imported in node.needs() {
                linked.union(importer, imported);
            }
        }
        let (mut programs, mut positions) = (Vec::<Vec<usize>>::new(), FxHashMap::default());
        for &node in &self.order {
            let position = *positions.entry(linked.find_mut(node)).or_insert(programs.len());
            programs.resize_with(programs.len().max(position + 1), Vec::new);
            programs[position].push(node);
        }
        programs
    }

    /// Makes these nodes the named ones, in this order, and so numbers all nodes anew.
    pub(super) fn name(&mut self, named: impl IntoIterator<Item = usize>) {
        let (mut numbers, mut next) = (vec![None; self.nodes.len()], 0);
        let mut number = |node: usize| {
            if numbers[node].is_none() {
                numbers[node] = Some(next);
                next += 1;
            }
            next
        };
        self.named = named.into_iter().map(&mut number).last().unwrap_or(0);
        (0..self.nodes.len()).for_each(|node| _ = number(node));
        let numbers: Vec<usize> = numbers.into_iter().flatten().collect();
        if numbers.is_sorted() {
            return;
        }
        for import in self.nodes.iter_mut().flat_map(|node| &mut node.imports) {
            if let Target::Node(node) = &mut import.target {
                *node = numbers[*node];
            }
        }
        let mut numbered: Vec<(&usize, Node)> = numbers.iter().zip(self.nodes.drain(..)).collect();
        numbered.sort_by_key(|(number, _)| **number);
        self.nodes = numbered.into_iter().map(|(_, node)| node).collect();
    }
}

//! Types as people read them: graphs of unions, with no flags left.
//!
//! This is the report's minimisation. It is done on a copy and only to print, since a scheme that
//! had its flags fixed would fit fewer uses.

mod cases;
mod compare;
mod describe;
mod render;
mod shape;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_names::Symbol;

pub(crate) use self::render::variable_name;
pub(crate) use self::shape::head_of;
use crate::label::{Label, Test};

pub(crate) type NodeId = usize;

/// In the order in which summands are printed.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) enum Head {
    Data(Label),
    Atom,
    Function(u32),
    Variable(u32),
    /// In Haskell, any value of whatever type it has.
    Any,
    /// One of the user's aliases, with its arguments as the fields. It is only printed.
    Alias(Symbol),
    /// What was left out of a huge type.
    Elided,
}

impl Head {
    pub(crate) fn test(self) -> Option<Test> {
        match self {
            Head::Data(label) => Some(Test::Is(label)),
            Head::Atom => Some(Test::IsAtom),
            Head::Function(arity) => Some(Test::Is(Label::Function(arity))),
            Head::Variable(_) | Head::Any | Head::Alias(_) | Head::Elided => None,
        }
    }
}

impl From<Test> for Head {
    fn from(test: Test) -> Head {
        match test {
            Test::Is(Label::Function(arity)) => Head::Function(arity),
            Test::Is(label) => Head::Data(label),
            Test::IsAtom => Head::Atom,
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Summand {
    pub(crate) head: Head,
    pub(crate) fields: SmallVec<[NodeId; 2]>,
}

impl Summand {
    pub(crate) fn leaf(head: Head) -> Summand {
        Summand { head, fields: SmallVec::new() }
    }
}

/// A type as a graph, each node a union. The empty union is `void`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    pub(crate) nodes: Vec<Vec<Summand>>,
    pub(crate) root: NodeId,
}

/// Merging stops short in a graph that would take more steps than this; it then prints longer.
const MERGE_STEPS: usize = 1_000_000;

impl Picture {
    /// In a strict language, data with a `void` field cannot be built.
    pub(crate) fn drop_impossible(&mut self) {
        let mut is_changing = self.nodes.iter().any(Vec::is_empty);
        while std::mem::take(&mut is_changing) {
            for node in (0..self.nodes.len()).rev() {
                let is_possible = |summand: &&Summand| {
                    matches!(summand.head, Head::Function(_))
                        || summand.fields.iter().all(|&field| !self.nodes[field].is_empty())
                };
                if !self.nodes[node].iter().all(|summand| is_possible(&summand)) {
                    self.nodes[node] =
                        self.nodes[node].iter().filter(is_possible).cloned().collect();
                    is_changing = true;
                }
            }
        }
    }

    /// Merges the nodes that unfold to the same tree, and equal summands, by Moore's refinement.
    pub(crate) fn merge_equivalent(&mut self) {
        let (mut classes, mut count) = (vec![0; self.nodes.len()], 1);
        for _ in 0..=MERGE_STEPS / self.nodes.len().max(1) {
            let mut unions = FxHashMap::<(usize, Vec<Summand>), usize>::default();
            let class_of = |(node, summands): (usize, &Vec<Summand>)| {
                let next = unions.len();
                *unions.entry((classes[node], renamed(summands, &classes))).or_insert(next)
            };
            classes = self.nodes.iter().enumerate().map(class_of).collect();
            if std::mem::replace(&mut count, unions.len()) == unions.len() {
                let mut nodes = vec![Vec::new(); count];
                for (summands, &class) in self.nodes.iter().zip(&classes) {
                    nodes[class] = renamed(summands, &classes);
                }
                *self = Picture { nodes, root: classes[self.root] };
                return;
            }
        }
    }

    /// Puts each union in printing order, and tuples in that of their tags. Tuples without tags stay as
    /// they were written.
    pub(crate) fn sort(&mut self) {
        self.nodes.iter_mut().for_each(|summands| summands.sort_by_key(|summand| summand.head));
        let unsorted = self.clone();
        for summands in &mut self.nodes {
            summands.sort_by_cached_key(|summand| unsorted.outline(summand));
        }
    }

    /// A summand's head, and the tags among its first fields.
    fn outline(&self, summand: &Summand) -> Vec<Head> {
        let (mut pending, mut heads) = (vec![summand], vec![summand.head]);
        for _ in 0..32 {
            let Some(Summand { head, fields }) = pending.pop() else { break };
            if matches!(head, Head::Data(Label::Term(..))) {
                heads.push(*head);
            }
            pending.extend(fields.iter().rev().filter_map(|&field| self.nodes[field].first()));
        }
        heads
    }

    /// Where the first `void` parameter stands, if this is a function and has one.
    pub(crate) fn void_parameter(&self, is_curried: bool) -> Option<usize> {
        let (mut node, mut before) = (self.root, 0);
        while let [Summand { head: Head::Function(_), fields }] = &self.nodes[node][..] {
            let (&result, parameters) = fields.split_last()?;
            if let Some(index) = parameters.iter().position(|&p| self.nodes[p].is_empty()) {
                return Some(before + index);
            }
            (node, before) = (result, before + parameters.len());
            if !is_curried || before > self.nodes.len() {
                break;
            }
        }
        None
    }
}

fn renamed(summands: &[Summand], names: &[NodeId]) -> Vec<Summand> {
    let mut distinct: Vec<Summand> = Vec::with_capacity(summands.len());
    for Summand { head, fields } in summands {
        let summand = Summand { head: *head, fields: fields.iter().map(|&f| names[f]).collect() };
        let mut alike = distinct.iter().rev().take_while(|earlier| earlier.head == *head);
        if !alike.any(|earlier| *earlier == summand) {
            distinct.push(summand);
        }
    }
    distinct
}

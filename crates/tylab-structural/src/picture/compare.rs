//! Comparing the parts of a picture with each other, and with the user's aliases.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_infer::{Alias, Shape};
use tylab_names::limits::recurse;

use super::{Head, NodeId, Picture, Summand, head_of};

/// The most pairs of unions that are compared for one picture.
const COMPARISONS: usize = 20_000;
/// A type that is no longer than this is printed in full.
const SHORT: usize = 30;

/// Two recursive types are compared by assuming that a pair holds when it comes round again.
struct Comparer<'p> {
    left: &'p Picture,
    right: &'p Picture,
    assumed: FxHashSet<(NodeId, NodeId)>,
    /// What each parameter of an alias stands for.
    arguments: FxHashMap<u32, NodeId>,
    steps: &'p mut usize,
}

impl<'p> Comparer<'p> {
    fn new(left: &'p Picture, right: &'p Picture, steps: &'p mut usize) -> Comparer<'p> {
        Comparer {
            left,
            right,
            assumed: FxHashSet::default(),
            arguments: FxHashMap::default(),
            steps,
        }
    }

    fn assuming(&mut self, pair: (NodeId, NodeId), holds: impl FnOnce(&mut Self) -> bool) -> bool {
        *self.steps += 1;
        if self.assumed.contains(&pair) || *self.steps > COMPARISONS {
            return *self.steps <= COMPARISONS;
        }
        self.assumed.insert(pair);
        let holds = recurse(|| holds(self));
        self.assumed.remove(&pair);
        holds
    }

    /// Whether each value of one summand is a value of the other.
    fn is_within(&mut self, small: &Summand, large: &Summand) -> bool {
        let mut fields = small.fields.iter().copied().zip(large.fields.iter().copied());
        match (small.head, large.head) {
            (Head::Function(_), _) => small == large,
            (Head::Data(label), Head::Atom) => label.is_atom(),
            _ => {
                small.head == large.head
                    && fields
                        .all(|(small, large)| small == large || self.union_is_within(small, large))
            }
        }
    }

    fn union_is_within(&mut self, small: NodeId, large: NodeId) -> bool {
        let (summands, others) = (&self.left.nodes[small], &self.right.nodes[large]);
        self.assuming((small, large), |this| {
            summands.iter().all(|it| others.iter().any(|other| this.is_within(it, other)))
        })
    }

    /// Whether a union of the picture is one of an alias, whose parameters are found on the way.
    fn is_instance(&mut self, node: NodeId, pattern: NodeId) -> bool {
        let (summands, patterns) = (&self.left.nodes[node], &self.right.nodes[pattern]);
        if let [Summand { head: Head::Variable(parameter), .. }] = patterns[..] {
            return *self.arguments.entry(parameter).or_insert(node) == node;
        }
        summands.len() == patterns.len()
            && self.assuming((node, pattern), |this| {
                patterns.iter().all(|pattern| {
                    summands.iter().any(|summand| this.summand_is_instance(summand, pattern))
                })
            })
    }

    fn summand_is_instance(&mut self, summand: &Summand, pattern: &Summand) -> bool {
        if summand.head != pattern.head || matches!(pattern.head, Head::Variable(_)) {
            return false;
        }
        let before = self.arguments.clone();
        let fits = summand
            .fields
            .iter()
            .zip(&pattern.fields)
            .all(|(&field, &it)| self.is_instance(field, it));
        if !fits {
            self.arguments = before;
        }
        fits
    }
}

impl Picture {
    /// Drops each summand that another in its union covers, as `['a]` beside `'a:['a]*`.
    pub(crate) fn drop_subsumed(&mut self) {
        let (mut steps, mut has_dropped) = (0, false);
        for node in 0..self.nodes.len() {
            for index in (0..self.nodes[node].len()).rev() {
                let summands = &self.nodes[node];
                steps += summands.len() / 8;
                if steps > COMPARISONS {
                    break;
                }
                let mut comparer = Comparer::new(self, self, &mut steps);
                let mut others = summands.iter().enumerate().filter(|&(other, _)| other != index);
                if others.any(|(_, other)| comparer.is_within(&summands[index], other)) {
                    self.nodes[node].remove(index);
                    has_dropped = true;
                }
            }
        }
        if has_dropped {
            self.merge_equivalent();
        }
    }

    /// The type in words. A large one has the name of an alias for each part that is one.
    pub(crate) fn print_with(&self, aliases: &[Alias]) -> String {
        let in_full = self.to_string();
        if in_full.len() <= SHORT {
            return in_full;
        }
        let (mut folded, mut steps) = (None, 0);
        for alias in aliases {
            let root = &alias.shape.unions()[Shape::ROOT];
            let is_like_root = |summands: &Vec<Summand>| {
                summands.len() == root.len()
                    && root
                        .iter()
                        .all(|it| summands.iter().any(|summand| summand.head == head_of(it)))
            };
            if !self.nodes.iter().any(is_like_root) {
                continue;
            }
            let mut pattern = Picture::from(&*alias.shape);
            pattern.sort();
            pattern.merge_equivalent();
            // A name is no shorter than `num`.
            if matches!(&pattern.nodes[pattern.root][..], [only] if only.fields.is_empty()) {
                continue;
            }
            for node in 0..self.nodes.len() {
                let mut comparer = Comparer::new(self, &pattern, &mut steps);
                if !comparer.is_instance(node, pattern.root) {
                    continue;
                }
                let argument =
                    |parameter| comparer.arguments.get(parameter).copied().filter(|&it| it != node);
                if let Some(fields) = alias.parameters.iter().map(argument).collect() {
                    folded.get_or_insert_with(|| self.clone()).nodes[node] =
                        vec![Summand { head: Head::Alias(alias.name), fields }];
                }
            }
        }
        folded
            .map(|it: Picture| it.to_string())
            .filter(|it| it.len() < in_full.len())
            .unwrap_or(in_full)
    }

    /// Whether this is a function with a parameter that no finite value fits, such as a list that
    /// has no end.
    pub(crate) fn has_unfillable_parameter(&self) -> bool {
        let [Summand { head: Head::Function(arity), fields }] = &self.nodes[self.root][..] else {
            return false;
        };
        let (mut has_value, mut is_changing) = (vec![false; self.nodes.len()], true);
        while std::mem::take(&mut is_changing) {
            for (node, summands) in self.nodes.iter().enumerate().rev() {
                let can_be_built = |it: &Summand| {
                    matches!(it.head, Head::Function(_))
                        || it.fields.iter().all(|&it| has_value[it])
                };
                if !has_value[node] && summands.iter().any(can_be_built) {
                    (has_value[node], is_changing) = (true, true);
                }
            }
        }
        fields[..*arity as usize].iter().any(|&parameter| !has_value[parameter])
    }
}

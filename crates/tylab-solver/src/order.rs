//! From a tree to a list: the six walks, reversal, spreading and phasing (section 5.3).

use tylab_names::limits::recurse;

use crate::tree::{Branch, DEFAULT_PHASE, Place, Tree};

/// Where a walk puts a node's own constraints, its children, and its constraints on them.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default, Debug)]
#[non_exhaustive]
pub enum Walk {
    /// Each child and then the constraints on it; the node's own last. This is Algorithm W.
    #[default]
    InorderLastBottomUp,
    /// The constraints on each child and then that child; the node's own last.
    InorderLastTopDown,
    /// The node's own first; each child and then the constraints on it.
    InorderFirstBottomUp,
    /// The node's own first; the constraints on each child and then that child. Algorithm M.
    InorderFirstTopDown,
    /// All children, all constraints on them, the node's own.
    BottomUp,
    /// The node's own, all constraints on children, all children.
    TopDown,
}

impl Walk {
    /// The six walks, the default first.
    pub const ALL: [Walk; 6] = [
        Walk::InorderLastBottomUp,
        Walk::InorderLastTopDown,
        Walk::InorderFirstBottomUp,
        Walk::InorderFirstTopDown,
        Walk::BottomUp,
        Walk::TopDown,
    ];

    /// The name of the walk as an option.
    pub const fn name(self) -> &'static str {
        match self {
            Walk::InorderLastBottomUp => "inorder-last-bu",
            Walk::InorderLastTopDown => "inorder-last-td",
            Walk::InorderFirstBottomUp => "inorder-first-bu",
            Walk::InorderFirstTopDown => "inorder-first-td",
            Walk::BottomUp => "bottom-up",
            Walk::TopDown => "top-down",
        }
    }

    fn own_first(self) -> bool {
        matches!(self, Walk::InorderFirstBottomUp | Walk::InorderFirstTopDown | Walk::TopDown)
    }

    /// What is done with each child, in one pass over the children or in two.
    fn passes(self) -> &'static [&'static [Visit]] {
        use Visit::{Child, ConstraintsOnChild};
        match self {
            Walk::InorderLastBottomUp | Walk::InorderFirstBottomUp => {
                &[&[Child, ConstraintsOnChild]]
            }
            Walk::InorderLastTopDown | Walk::InorderFirstTopDown => &[&[ConstraintsOnChild, Child]],
            Walk::BottomUp => &[&[Child], &[ConstraintsOnChild]],
            Walk::TopDown => &[&[ConstraintsOnChild], &[Child]],
        }
    }
}

#[derive(Clone, Copy)]
enum Visit {
    Child,
    ConstraintsOnChild,
}

/// How a [`Tree`] is flattened. The default is Algorithm W's order, with spreading.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Order {
    /// The walk.
    pub walk: Walk,
    /// Whether children are visited from right to left, except those of strict nodes.
    pub reverse: bool,
    /// Whether the constraints of binders move to the uses that receive them.
    pub spread: bool,
}

impl Default for Order {
    fn default() -> Order {
        Order::new(Walk::default())
    }
}

impl Order {
    /// This walk, from left to right, with spreading.
    pub const fn new(walk: Walk) -> Order {
        Order { walk, reverse: false, spread: true }
    }

    /// The same from right to left.
    #[must_use]
    pub const fn reversed(self) -> Order {
        Order { reverse: !self.reverse, ..self }
    }

    /// The same without spreading.
    #[must_use]
    pub const fn unspread(self) -> Order {
        Order { spread: false, ..self }
    }

    /// All twenty-four orders.
    pub fn all() -> impl Iterator<Item = Order> {
        let walks = Walk::ALL.into_iter().map(Order::new);
        walks.flat_map(|o| [o, o.reversed()]).flat_map(|o| [o, o.unspread()])
    }
}

impl<C> Tree<C> {
    /// The constraints in this order, each with its phase.
    pub fn flatten(&self, order: Order) -> Vec<(&C, u32)> {
        let mut flat = Flattening { tree: self, order, list: Vec::with_capacity(self.len()) };
        flat.region(self.root(), DEFAULT_PHASE);
        flat.list.iter().map(|entry| (self.constraint(entry.constraint), entry.phase)).collect()
    }
}

struct Entry {
    constraint: u32,
    phase: u32,
    /// The phase by which the enclosing region sorts it. What is strict moves as one block.
    rank: u32,
}

struct Flattening<'a, C> {
    tree: &'a Tree<C>,
    order: Order,
    list: Vec<Entry>,
}

impl<C> Flattening<'_, C> {
    /// The thesis's `flattenTop` after `phaseTop`: a subtree that phases cannot leave.
    fn region(&mut self, branch: Branch, outer_phase: u32) {
        let start = self.list.len();
        self.children(&[branch], DEFAULT_PHASE);
        self.seal(start, outer_phase);
    }

    fn seal(&mut self, start: usize, outer_phase: u32) {
        if self.tree.phased {
            let region = &mut self.list[start..];
            region.sort_by_key(|entry| entry.rank);
            region.iter_mut().for_each(|entry| entry.rank = outer_phase);
        }
    }

    fn subtree(&mut self, branch: Branch, outer_phase: u32) {
        let phase = self.tree.at(branch).phase.unwrap_or(outer_phase);
        let before = self.list.len();
        if !self.order.spread {
            self.emit(branch, phase, |place| place == Place::StrictBinder);
        }
        let after = self.list.len();
        recurse(|| self.node(branch, phase));
        if before < after {
            self.seal(after, phase);
        }
    }

    fn node(&mut self, branch: Branch, phase: u32) {
        let node = self.tree.at(branch);
        let own_first = self.order.walk.own_first();
        if own_first {
            self.own(branch, phase);
        }
        if node.strict {
            node.children.iter().for_each(|&child| self.region(child, phase));
        } else {
            self.children(&node.children, phase);
        }
        if !own_first {
            self.own(branch, phase);
        }
    }

    fn own(&mut self, branch: Branch, phase: u32) {
        let bound = if self.order.spread { Place::Receiver } else { Place::Binder };
        self.emit(branch, phase, |place| place == bound);
        self.emit(branch, phase, |place| place == Place::Own);
    }

    fn children(&mut self, children: &[Branch], phase: u32) {
        for &pass in self.order.walk.passes() {
            for step in 0..children.len() {
                let child =
                    children[if self.order.reverse { children.len() - 1 - step } else { step }];
                for visit in pass {
                    match visit {
                        Visit::Child => self.subtree(child, phase),
                        Visit::ConstraintsOnChild => {
                            self.emit(child, phase, |place| place == Place::FromParent);
                        }
                    }
                }
            }
        }
    }

    fn emit(&mut self, branch: Branch, phase: u32, wanted: impl Fn(Place) -> bool) {
        let here = self.tree.at(branch).attached.iter().filter(|at| wanted(at.place));
        self.list.extend(here.map(|at| Entry { constraint: at.constraint, phase, rank: phase }));
    }
}

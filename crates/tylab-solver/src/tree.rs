//! Constraint trees: the shape of a program with its constraints attached (section 5.3).

use smallvec::SmallVec;

/// The phase of a constraint that was given none.
pub const DEFAULT_PHASE: u32 = 5;

/// A node of a [`Tree`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Branch(u32);

impl Branch {
    pub(crate) const ROOT: Branch = Branch(0);
}

/// Constraints of type `C`, arranged like the program that they come from.
///
/// A tree leaves their order open, except below strict nodes. [`Tree::flatten`] settles it.
#[derive(Clone, Debug)]
pub struct Tree<C> {
    nodes: Vec<Node>,
    constraints: Vec<C>,
    pub(crate) phased: bool,
}

#[derive(Clone, Default, Debug)]
pub(crate) struct Node {
    pub(crate) strict: bool,
    pub(crate) phase: Option<u32>,
    pub(crate) children: SmallVec<[Branch; 4]>,
    pub(crate) attached: SmallVec<[Attached; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Attached {
    pub(crate) constraint: u32,
    pub(crate) place: Place,
}

/// How a constraint hangs on a node.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Place {
    /// `c ▷ t`
    Own,
    /// `c ◁ t`
    FromParent,
    /// At a binder, until it is spread.
    Binder,
    /// At a binder and before all else there, until it is spread.
    StrictBinder,
    /// At a use, once it is spread.
    Receiver,
}

impl<C> Default for Tree<C> {
    fn default() -> Tree<C> {
        Tree { nodes: vec![Node::default()], constraints: Vec::new(), phased: false }
    }
}

impl<C> Tree<C> {
    /// A tree of one empty node.
    pub fn new() -> Tree<C> {
        Tree::default()
    }

    /// The node that all others descend from.
    pub fn root(&self) -> Branch {
        Branch::ROOT
    }

    /// Adds a last child to `parent`.
    pub fn node(&mut self, parent: Branch) -> Branch {
        let branch = Branch(self.nodes.len() as u32);
        self.nodes.push(Node::default());
        self.at_mut(parent).children.push(branch);
        branch
    }

    /// Adds a last child to `parent`, whose own children stay in order under every walk.
    pub fn strict_node(&mut self, parent: Branch) -> Branch {
        let branch = self.node(parent);
        self.at_mut(branch).strict = true;
        branch
    }

    /// Attaches a constraint that was made at `node` itself.
    pub fn attach(&mut self, node: Branch, constraint: C) {
        self.add(constraint, &[(node, Place::Own)]);
    }

    /// Attaches a constraint that the parent of `child` puts on that child.
    pub fn attach_from_parent(&mut self, child: Branch, constraint: C) {
        self.add(constraint, &[(child, Place::FromParent)]);
    }

    /// Attaches a constraint to `binder`, from where spreading moves it down to `receiver`.
    ///
    /// The thesis pairs the two by a label. Naming the receiver makes sure that there is one.
    pub fn spread(&mut self, binder: Branch, receiver: Branch, constraint: C) {
        self.add(constraint, &[(binder, Place::Binder), (receiver, Place::Receiver)]);
    }

    /// Like [`spread`](Self::spread), but unspread the constraint comes before all of `binder`.
    pub fn spread_strict(&mut self, binder: Branch, receiver: Branch, constraint: C) {
        self.add(constraint, &[(binder, Place::StrictBinder), (receiver, Place::Receiver)]);
    }

    /// Puts `node` and what is below it in a phase. Lower phases come first, but no constraint
    /// moves across a strict node.
    pub fn set_phase(&mut self, node: Branch, phase: u32) {
        self.at_mut(node).phase = Some(phase);
        self.phased = true;
    }

    /// The number of constraints.
    pub fn len(&self) -> usize {
        self.constraints.len()
    }

    /// Whether there is no constraint.
    pub fn is_empty(&self) -> bool {
        self.constraints.is_empty()
    }

    /// The children of `node`, from left to right.
    pub(crate) fn children(&self, node: Branch) -> &[Branch] {
        &self.at(node).children
    }

    /// Whether the children of `node` keep their order under every walk.
    pub(crate) fn is_strict(&self, node: Branch) -> bool {
        self.at(node).strict
    }

    /// The constraints that `node` holds, with or without spreading.
    pub(crate) fn constraints_at(&self, node: Branch, spread: bool) -> impl Iterator<Item = &C> {
        let here = move |attached: &&Attached| match attached.place {
            Place::Own | Place::FromParent => true,
            Place::Binder | Place::StrictBinder => !spread,
            Place::Receiver => spread,
        };
        self.at(node).attached.iter().filter(here).map(|at| self.constraint(at.constraint))
    }

    pub(crate) fn constraint(&self, index: u32) -> &C {
        &self.constraints[index as usize]
    }

    pub(crate) fn at(&self, node: Branch) -> &Node {
        &self.nodes[node.0 as usize]
    }

    fn at_mut(&mut self, node: Branch) -> &mut Node {
        &mut self.nodes[node.0 as usize]
    }

    fn add(&mut self, constraint: C, places: &[(Branch, Place)]) {
        let index = self.constraints.len() as u32;
        self.constraints.push(constraint);
        for &(node, place) in places {
            self.at_mut(node).attached.push(Attached { constraint: index, place });
        }
    }
}

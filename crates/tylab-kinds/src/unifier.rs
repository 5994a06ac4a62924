//! Kinds that are still being inferred, and their unification.
//!
//! Each kind is a key of an ena table. Unifying two kinds joins their classes, so a part that is
//! shared is compared once. A kind without variables stays a single [`Kind`] until its parts are needed.

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use rustc_hash::FxHashSet;
use tylab_types::limits::recurse;
use tylab_types::{Kind, KindView, Symbol};

/// A kind in a [`Kinds`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct KindId(u32);

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Node {
    Variable(KindVariable),
    /// A kind without variables.
    Ground(Kind),
    App(KindId, KindId),
    Arrow(KindId, KindId),
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) struct KindVariable {
    pub(crate) freedom: Freedom,
    pub(crate) name: Option<Symbol>,
    /// Variables are numbered in the order in which they are made.
    pub(crate) serial: u32,
}

/// What a variable may become. Of two that are unified, the later in this list is kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Freedom {
    /// Any kind. If nothing decides it, it is generalised, or else becomes `*`.
    Open,
    /// Any kind. It depends on something that we cannot see, and so never becomes `*` by default.
    Unknown,
    /// Another variable only. It is written in a declaration whose kind is being inferred.
    Written,
    /// Nothing else.
    Rigid,
}

/// Why two kinds do not unify.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conflict {
    Clash,
    Infinite,
}

impl UnifyKey for KindId {
    type Value = Node;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> KindId {
        KindId(index)
    }

    fn tag() -> &'static str {
        "KindId"
    }
}

/// Keeps the node that says more. [`Kinds::unify`] has made sure that the two agree.
impl UnifyValue for Node {
    type Error = NoError;

    fn unify_values(left: &Node, right: &Node) -> Result<Node, NoError> {
        Ok(match (*left, *right) {
            (Node::Variable(a), Node::Variable(b)) => {
                Node::Variable(if (a.freedom, b.serial) > (b.freedom, a.serial) { a } else { b })
            }
            (Node::Variable(_), node) | (_, node @ Node::Ground(_)) | (node, _) => node,
        })
    }
}

/// The kinds of one module's declarations and signatures.
pub(crate) struct Kinds {
    table: InPlaceUnificationTable<KindId>,
    pub(crate) star: KindId,
    pub(crate) constraint: KindId,
    /// Whether what is left open is generalised, as under `PolyKinds`.
    pub(crate) generalises: bool,
}

impl Default for Kinds {
    fn default() -> Kinds {
        let mut table = InPlaceUnificationTable::new();
        let star = table.new_key(Node::Ground(Kind::STAR));
        let constraint = table.new_key(Node::Ground(Kind::CONSTRAINT));
        Kinds { table, star, constraint, generalises: false }
    }
}

/// Making kinds, and looking at them.
impl Kinds {
    pub(crate) fn fresh(&mut self) -> KindId {
        self.variable(Freedom::Open, None)
    }

    /// The kind of something that we cannot see.
    pub(crate) fn unknown(&mut self) -> KindId {
        self.variable(Freedom::Unknown, None)
    }

    pub(crate) fn variable(&mut self, freedom: Freedom, name: Option<Symbol>) -> KindId {
        let serial = self.table.len() as u32;
        self.add(Node::Variable(KindVariable { freedom, name, serial }))
    }

    pub(crate) fn ground(&mut self, kind: Kind) -> KindId {
        match kind {
            Kind::STAR => self.star,
            Kind::CONSTRAINT => self.constraint,
            _ => self.add(Node::Ground(kind)),
        }
    }

    pub(crate) fn add(&mut self, node: Node) -> KindId {
        self.table.new_key(node)
    }

    /// `p1 -> … -> pn -> result`.
    pub(crate) fn arrows(&mut self, parameters: &[KindId], result: KindId) -> KindId {
        parameters.iter().rfold(result, |result, &it| self.add(Node::Arrow(it, result)))
    }

    pub(crate) fn node(&mut self, kind: KindId) -> Node {
        self.table.probe_value(kind)
    }

    pub(crate) fn root(&mut self, kind: KindId) -> KindId {
        self.table.find(kind)
    }

    /// Whether `kind` is known to be `ground`, which has no parts.
    pub(crate) fn is(&mut self, kind: KindId, ground: Kind) -> bool {
        self.node(kind) == Node::Ground(ground)
    }

    pub(crate) fn is_variable(&mut self, kind: KindId) -> bool {
        matches!(self.node(kind), Node::Variable(_))
    }

    /// The node of `kind`, with the outermost layer of a ground one taken apart.
    fn unfolded(&mut self, kind: KindId) -> Node {
        match self.node(kind) {
            Node::Ground(ground) => match ground.view() {
                KindView::Arrow(a, b) => Node::Arrow(self.ground(a), self.ground(b)),
                KindView::App(a, b) => Node::App(self.ground(a), self.ground(b)),
                _ => Node::Ground(ground),
            },
            node => node,
        }
    }

    pub(crate) fn as_arrow(&mut self, kind: KindId) -> Option<(KindId, KindId)> {
        match self.unfolded(kind) {
            Node::Arrow(parameter, result) => Some((parameter, result)),
            _ => None,
        }
    }

    /// The parameters that `kind` is known to have, and what is left after them.
    pub(crate) fn parameters(&mut self, mut kind: KindId) -> (Vec<KindId>, KindId) {
        let mut parameters = Vec::new();
        while let Some((parameter, result)) = self.as_arrow(kind) {
            parameters.push(parameter);
            kind = result;
        }
        (parameters, kind)
    }

    /// The variables of `kind`, from left to right.
    pub(crate) fn variables(&mut self, kind: KindId) -> Vec<(KindId, KindVariable)> {
        let (mut pending, mut seen, mut variables) = (vec![kind], FxHashSet::default(), Vec::new());
        while let Some(kind) = pending.pop() {
            let root = self.root(kind);
            let node = self.node(root);
            if matches!(node, Node::Ground(_)) {
                continue;
            }
            let is_new = seen.insert(root);
            match node {
                Node::Variable(variable) if is_new => variables.push((root, variable)),
                Node::App(a, b) | Node::Arrow(a, b) if is_new => pending.extend([b, a]),
                _ => {}
            }
        }
        variables
    }

    /// Gives each open variable of `kind` this freedom instead.
    pub(crate) fn restrict(&mut self, kind: KindId, freedom: Freedom) {
        for (root, variable) in self.variables(kind) {
            if variable.freedom == Freedom::Open {
                self.table.union_value(root, Node::Variable(KindVariable { freedom, ..variable }));
            }
        }
    }
}

/// Unification.
impl Kinds {
    /// Makes two kinds equal. On failure nothing has changed.
    pub(crate) fn unify(&mut self, left: KindId, right: KindId) -> Result<(), Conflict> {
        if left == right {
            return Ok(());
        }
        let snapshot = self.table.snapshot();
        let outcome = self.unify_parts(left, right);
        match outcome {
            Ok(()) => self.table.commit(snapshot),
            Err(_) => self.table.rollback_to(snapshot),
        }
        outcome
    }

    fn unify_parts(&mut self, left: KindId, right: KindId) -> Result<(), Conflict> {
        let (left, right) = (self.root(left), self.root(right));
        let is_flexible = |it: KindVariable| it.freedom < Freedom::Written;
        match (self.node(left), self.node(right)) {
            _ if left == right => return Ok(()),
            (Node::Ground(a), Node::Ground(b)) => {
                return if a == b { Ok(()) } else { Err(Conflict::Clash) };
            }
            (Node::Variable(a), Node::Variable(b)) => {
                if a.freedom.min(b.freedom) == Freedom::Rigid {
                    return Err(Conflict::Clash);
                }
            }
            (Node::Variable(it), _) if is_flexible(it) => self.admit(left, it, right)?,
            (_, Node::Variable(it)) if is_flexible(it) => self.admit(right, it, left)?,
            _ => match (self.unfolded(left), self.unfolded(right)) {
                (Node::Arrow(a, b), Node::Arrow(c, d)) | (Node::App(a, b), Node::App(c, d)) => {
                    recurse(|| self.unify_parts(a, c).and_then(|()| self.unify_parts(b, d)))?
                }
                _ => return Err(Conflict::Clash),
            },
        }
        self.table.union(left, right);
        Ok(())
    }

    /// The occurs check. What an unknown kind turns out to contain is unknown too.
    fn admit(&mut self, root: KindId, it: KindVariable, kind: KindId) -> Result<(), Conflict> {
        if let Node::Ground(_) = self.node(kind) {
            return Ok(());
        }
        if self.variables(kind).iter().any(|&(other, _)| other == root) {
            return Err(Conflict::Infinite);
        }
        if it.freedom == Freedom::Unknown {
            self.restrict(kind, Freedom::Unknown);
        }
        Ok(())
    }
}

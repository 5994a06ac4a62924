//! The scratch arena of one unit of inference, and how types are made in it.

mod state;
mod view;

use std::cell::{Cell, RefCell};
use std::fmt;

use la_arena::{Arena, Idx, RawIdx};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_names::{Name, Symbol, known};

use crate::Kind;

/// A type in a [`Table`]. Equal handles are equal types, but equal types may have two handles.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ty(RawIdx);

/// A few types, without allocation.
pub type Types = SmallVec<[Ty; 4]>;

/// How many generalisations enclose a variable's binder.
pub type Level = u32;

/// The outermost layer of a type, with links followed and synonyms expanded.
///
/// Variables are known by their canonical handle, the one that [`Table::resolve`] gives.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Type {
    /// A variable that unification may bind.
    Var(Ty),
    /// A variable that it may not: a skolem, or one that a quantifier binds.
    Rigid(Ty),
    /// A type constructor or a class.
    Con(Name),
    /// An application. `a -> b` is `(->)` applied twice.
    App(Ty, Ty),
    /// A quantified or qualified type, whose parts [`Table::as_forall`] gives.
    Forall(Ty),
}

/// `forall binders. context => body`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Forall {
    /// Rigid variables, each of which may have a [bound](Table::bound).
    pub binders: Types,
    /// Class predicates.
    pub context: Types,
    /// The type under them.
    pub body: Ty,
    /// Types that have the same free variables as the whole, if those were noted.
    pub(crate) free: Option<Types>,
}

/// A limit of [`limits`](crate::limits) that a table has passed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Limit {
    /// One type, or all of them together, grew too large.
    TypeSize,
    /// Solving took too many steps.
    Steps,
}

/// A variable lives in its own node and is overwritten when it is bound. Following it then costs
/// one read, where a union-find table beside the nodes would cost several.
#[derive(Clone, Copy)]
pub(crate) enum Node {
    Var(Variable),
    /// What a variable of this kind has been bound to.
    Link(Ty, Kind),
    Rigid(u32),
    Con(Name, Kind),
    App(Ty, Ty),
    Forall(u32),
    /// A synonym applied to its arguments, and what that stands for.
    Alias {
        written: Ty,
        expansion: Ty,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) level: Level,
    pub(crate) kind: Kind,
    /// Its flexible bound. An `Option` would widen every node, so "no bound" is written as
    /// [`Ty::ARROW`]: the unapplied `(->)` can never be a real bound.
    bound: Ty,
}

impl Variable {
    #[inline]
    pub(crate) fn new(level: Level, kind: Kind, bound: Option<Ty>) -> Variable {
        Variable { level, kind, bound: bound.unwrap_or(Ty::ARROW) }
    }

    #[inline]
    pub(crate) fn bound(self) -> Option<Ty> {
        (self.bound != Ty::ARROW).then_some(self.bound)
    }

    #[inline]
    pub(crate) fn at(self, level: Level) -> Variable {
        Variable { level, ..self }
    }
}

#[derive(Clone)]
pub(crate) struct Entry {
    node: Cell<Node>,
    /// No variable occurs free, so walks and copies can stop here.
    pub(crate) closed: bool,
    /// A quantifier occurs, variables' links aside.
    pub(crate) polymorphic: bool,
    /// The last walk that came by, and what it made of this node.
    pub(crate) visit: Cell<(u32, u32)>,
}

impl Entry {
    #[inline]
    pub(crate) fn new(node: Node, closed: bool, polymorphic: bool) -> Entry {
        Entry { node: Cell::new(node), closed, polymorphic, visit: Cell::new((0, 0)) }
    }

    /// Whether it is made of constructors alone.
    #[inline]
    pub(crate) fn is_ground(&self) -> bool {
        self.closed && !self.polymorphic
    }
}

#[derive(Clone)]
pub(crate) struct Rigid {
    pub(crate) name: Option<Symbol>,
    pub(crate) kind: Kind,
    pub(crate) level: Level,
    pub(crate) bound: Option<Ty>,
    /// What a match on a GADT has revealed it to be, for the length of a branch.
    pub(crate) refinement: Option<Ty>,
    /// The family application that it stands for.
    pub(crate) application: Option<Ty>,
    /// How many named binders were written before it, if its quantifier has been reordered.
    pub(crate) place: Option<u8>,
}

/// A state of a table's variables to come back to. Snapshots end in the reverse of their order.
#[must_use = "roll a snapshot back or commit it"]
pub struct Snapshot {
    trail: usize,
    outer_snapshots: u32,
    level: Level,
}

/// An arena of types, with the substitution that unification has found so far.
///
/// Past a [limit](Table::exceeded) every operation returns at once with a harmless answer, so an
/// algorithm need only ask at its end.
#[derive(Clone)]
pub struct Table {
    pub(crate) entries: Arena<Entry>,
    /// Each variable that was overwritten, with what it held.
    trail: RefCell<Vec<(Ty, Node)>>,
    open_snapshots: u32,
    pub(crate) variables_made: usize,
    pub(crate) rigids: Vec<Rigid>,
    pub(crate) foralls: Vec<Forall>,
    /// The arity of each type family that occurs.
    pub(crate) families: FxHashMap<Name, usize>,
    /// Each rigid variable that stands for a family application, with that.
    pub(crate) stuck: Vec<(Ty, Ty)>,
    pub(crate) overlooks_families: bool,
    pub(crate) refined: Vec<u32>,
    /// Rigid variables read as themselves, whatever they are refined to.
    pub(crate) unrefined: bool,
    pub(crate) impredicative: bool,
    /// Something unknown may refine the rigid variables.
    pub(crate) has_hidden_givens: bool,
    /// A polymorphic kind has been met. Until then, a variable of kind `*` can only ever face a type
    /// of that kind, and linking it needs no check.
    pub(crate) has_polymorphic_kinds: bool,
    level: Level,
    walks: Cell<u32>,
    steps: Cell<u64>,
    exceeded: Cell<Option<Limit>>,
}

impl Ty {
    /// `(->)`, in any table.
    pub const ARROW: Ty = Ty::at(0);
    /// `[]`, in any table.
    pub const LIST: Ty = Ty::at(1);

    #[inline]
    pub(crate) const fn at(index: u32) -> Ty {
        Ty(RawIdx::from_u32(index))
    }

    /// `Ty` wraps the raw index, since only that can be a constant in a pattern.
    #[inline]
    const fn place(self) -> Idx<Entry> {
        Idx::from_raw(self.0)
    }

    /// The handle's number, below [`Table::len`]. Later handles have higher numbers.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.into_u32() as usize
    }
}

impl fmt::Debug for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "t{}", self.index())
    }
}

impl Default for Table {
    fn default() -> Table {
        Table::new()
    }
}

/// Making types.
impl Table {
    /// An empty table, at level 0.
    pub fn new() -> Table {
        let mut table = Table {
            entries: Arena::with_capacity(512),
            trail: RefCell::new(Vec::with_capacity(128)),
            open_snapshots: 0,
            variables_made: 0,
            rigids: Vec::new(),
            foralls: Vec::new(),
            families: FxHashMap::default(),
            stuck: Vec::new(),
            overlooks_families: false,
            refined: Vec::new(),
            unrefined: false,
            impredicative: false,
            has_hidden_givens: false,
            has_polymorphic_kinds: false,
            level: 0,
            walks: Cell::new(0),
            steps: Cell::new(0),
            exceeded: Cell::new(None),
        };
        table.con(known::ARROW, Kind::of_arity(2));
        table.con(known::LIST, Kind::of_arity(1));
        table
    }

    #[inline]
    pub(crate) fn push(&mut self, node: Node, closed: bool, polymorphic: bool) -> Ty {
        Ty(self.entries.alloc(Entry::new(node, closed, polymorphic)).into_raw())
    }

    #[inline]
    fn push_pair(&mut self, node: Node, left: Ty, right: Ty) -> Ty {
        let (left, right) = (self.entry(left), self.entry(right));
        self.push(node, left.closed & right.closed, left.polymorphic | right.polymorphic)
    }

    /// A new variable of kind `*` at the current level.
    #[inline]
    pub fn fresh(&mut self) -> Ty {
        self.fresh_at(self.level, Kind::STAR)
    }

    /// A new variable.
    #[inline]
    pub fn fresh_at(&mut self, level: Level, kind: Kind) -> Ty {
        self.variables_made += 1;
        self.has_polymorphic_kinds |= kind.is_polymorphic();
        self.push(Node::Var(Variable::new(level, kind, None)), false, false)
    }

    /// A new rigid variable, which no variable of a lower level may come to mention.
    pub fn rigid(&mut self, name: Option<Symbol>, kind: Kind, level: Level) -> Ty {
        self.has_polymorphic_kinds |= kind.is_polymorphic();
        self.rigids.push(Rigid {
            name,
            kind,
            level,
            bound: None,
            refinement: None,
            application: None,
            place: None,
        });
        self.push(Node::Rigid(self.rigids.len() as u32 - 1), false, false)
    }

    /// A type constructor or a class.
    #[inline]
    pub fn con(&mut self, name: Name, kind: Kind) -> Ty {
        self.has_polymorphic_kinds |= kind.is_polymorphic();
        self.push(Node::Con(name, kind), true, false)
    }

    /// `function argument`.
    #[inline]
    pub fn app(&mut self, function: Ty, argument: Ty) -> Ty {
        self.push_pair(Node::App(function, argument), function, argument)
    }

    /// `head` applied to each of `arguments`.
    pub fn apps(&mut self, head: Ty, arguments: &[Ty]) -> Ty {
        arguments.iter().fold(head, |function, &argument| self.app(function, argument))
    }

    /// The constructor `name` applied to all its `arguments`, which have kind `*`.
    pub fn named(&mut self, name: Name, arguments: &[Ty]) -> Ty {
        let head = self.con(name, Kind::of_arity(arguments.len()));
        self.apps(head, arguments)
    }

    /// The predicate `class arguments`.
    pub fn predicate(&mut self, class: Name, arguments: &[Ty]) -> Ty {
        let kinds = arguments.iter().rev().map(|&argument| self.kind(argument));
        let kind = kinds.fold(Kind::CONSTRAINT, |result, argument| Kind::arrow(argument, result));
        let head = self.con(class, kind);
        self.apps(head, arguments)
    }

    /// `parameter -> result`.
    #[inline]
    pub fn fun(&mut self, parameter: Ty, result: Ty) -> Ty {
        let Entry { closed, polymorphic, .. } = *self.entry(parameter);
        let partial = self.push(Node::App(Ty::ARROW, parameter), closed, polymorphic);
        self.app(partial, result)
    }

    /// `p1 -> … -> pn -> result`.
    pub fn funs(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        parameters.iter().rfold(result, |result, &parameter| self.fun(parameter, result))
    }

    /// `[element]`.
    #[inline]
    pub fn list(&mut self, element: Ty) -> Ty {
        self.app(Ty::LIST, element)
    }

    /// `(c1, …, cn)`.
    pub fn tuple(&mut self, components: &[Ty]) -> Ty {
        self.named(known::tuple(components.len()), components)
    }

    /// A type that is `expansion` but prints as `written`, a synonym applied to its arguments.
    pub fn alias(&mut self, written: Ty, expansion: Ty) -> Ty {
        self.push_pair(Node::Alias { written, expansion }, written, expansion)
    }
}

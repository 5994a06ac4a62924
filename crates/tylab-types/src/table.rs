//! The scratch arena of one unit of inference: making types and looking at them.

use std::cell::{Cell, RefCell};
use std::fmt;

use ena::unify::{InPlace, InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use la_arena::{Arena, Idx, RawIdx};
use smallvec::SmallVec;
use tylab_names::{Name, Symbol, known, limits};

use crate::Kind;

/// A type in a [`Table`]. Equal handles are equal types, but equal types may have two handles.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ty(Idx<Entry>);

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

/// A limit of [`limits`] that a table has passed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Limit {
    /// One type, or all of them together, grew too large.
    TypeSize,
    /// Solving took too many steps.
    Steps,
}

#[derive(Clone, Copy)]
pub(crate) enum Node {
    Var(Key),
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

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) node: Node,
    /// No variable occurs free, so walks and copies can stop here.
    pub(crate) closed: bool,
    /// A quantifier occurs, variables' links aside.
    pub(crate) polymorphic: bool,
    /// The last walk that came by, and what it made of this node.
    pub(crate) visit: Cell<(u32, u32)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Key(u32);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Slot {
    Open { handle: Ty, level: Level, bound: Option<Ty> },
    Linked(Ty),
}

impl UnifyKey for Key {
    type Value = Slot;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Key {
        Key(index)
    }

    fn tag() -> &'static str {
        "type variable"
    }
}

impl UnifyValue for Slot {
    type Error = NoError;

    fn unify_values(_: &Slot, new: &Slot) -> Result<Slot, NoError> {
        Ok(*new)
    }
}

/// What a variable was made with.
#[derive(Clone)]
struct Birth {
    handle: Ty,
    level: Level,
    kind: Kind,
}

#[derive(Clone)]
pub(crate) struct Rigid {
    pub(crate) name: Option<Symbol>,
    pub(crate) kind: Kind,
    pub(crate) level: Level,
    pub(crate) bound: Option<Ty>,
    /// What a match on a GADT has revealed it to be, for the length of a branch.
    pub(crate) refinement: Option<Ty>,
}

/// A state of a table's variables to come back to. Snapshots end in the reverse of their order.
#[must_use = "roll a snapshot back or commit it"]
pub struct Snapshot {
    cells: ena::unify::Snapshot<InPlace<Key>>,
    level: Level,
}

/// An arena of types, with the substitution that unification has found so far.
///
/// Past a [limit](Table::exceeded) every operation returns at once with a harmless answer, so an
/// algorithm need only ask at its end.
#[derive(Clone)]
pub struct Table {
    entries: Arena<Entry>,
    cells: RefCell<InPlaceUnificationTable<Key>>,
    births: Vec<Birth>,
    pub(crate) rigids: Vec<Rigid>,
    pub(crate) foralls: Vec<Forall>,
    pub(crate) refined: Vec<u32>,
    /// Rigid variables read as themselves, whatever they are refined to.
    pub(crate) unrefined: bool,
    pub(crate) impredicative: bool,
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

    pub(crate) const fn at(index: u32) -> Ty {
        Ty(Idx::from_raw(RawIdx::from_u32(index)))
    }

    /// The handle's number, below [`Table::len`]. Later handles have higher numbers.
    pub const fn index(self) -> usize {
        self.0.into_raw().into_u32() as usize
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
        let mut cells = InPlaceUnificationTable::new();
        cells.reserve(64);
        let mut table = Table {
            entries: Arena::with_capacity(256),
            cells: RefCell::new(cells),
            births: Vec::with_capacity(64),
            rigids: Vec::new(),
            foralls: Vec::new(),
            refined: Vec::new(),
            unrefined: false,
            impredicative: false,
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
        Ty(self.entries.alloc(Entry { node, closed, polymorphic, visit: Cell::new((0, 0)) }))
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
        let handle = Ty::at(self.entries.len() as u32);
        let key = self.cells.get_mut().new_key(Slot::Open { handle, level, bound: None });
        self.births.push(Birth { handle, level, kind });
        self.push(Node::Var(key), false, false)
    }

    /// A new rigid variable, which no variable of a lower level may come to mention.
    pub fn rigid(&mut self, name: Option<Symbol>, kind: Kind, level: Level) -> Ty {
        self.rigids.push(Rigid { name, kind, level, bound: None, refinement: None });
        self.push(Node::Rigid(self.rigids.len() as u32 - 1), false, false)
    }

    /// A type constructor or a class.
    #[inline]
    pub fn con(&mut self, name: Name, kind: Kind) -> Ty {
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
        let partial = self.app(Ty::ARROW, parameter);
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

/// Looking at types.
impl Table {
    #[inline]
    pub(crate) fn entry(&self, ty: Ty) -> &Entry {
        &self.entries[ty.0]
    }

    #[inline]
    pub(crate) fn node(&self, ty: Ty) -> Node {
        self.entry(ty).node
    }

    #[inline]
    pub(crate) fn slot(&self, key: Key) -> Slot {
        self.cells.borrow_mut().inlined_probe_value(key)
    }

    pub(crate) fn set_slot(&mut self, key: Key, slot: Slot) {
        self.cells.get_mut().union_value(key, slot);
    }

    pub(crate) fn join_slots(&mut self, left: Key, right: Key, slot: Slot) {
        self.cells.get_mut().union(left, right);
        self.set_slot(left, slot);
    }

    /// Follows links and refinements, but stops at a synonym.
    #[inline]
    pub fn follow(&self, mut ty: Ty) -> Ty {
        loop {
            ty = match self.node(ty) {
                Node::Var(key) => match self.slot(key) {
                    Slot::Open { handle, .. } => return handle,
                    Slot::Linked(target) => target,
                },
                Node::Rigid(index) => match self.rigids[index as usize].refinement {
                    Some(target) if !self.unrefined => target,
                    _ => return ty,
                },
                _ => return ty,
            };
        }
    }

    /// Follows links and refinements, and expands synonyms at the head.
    #[inline]
    pub fn resolve(&self, ty: Ty) -> Ty {
        let mut ty = self.follow(ty);
        while let Node::Alias { expansion, .. } = self.node(ty) {
            ty = self.follow(expansion);
        }
        ty
    }

    /// The outermost layer of `ty`.
    #[inline]
    pub fn view(&self, ty: Ty) -> Type {
        let ty = self.resolve(ty);
        match self.node(ty) {
            Node::Var(_) => Type::Var(ty),
            Node::Rigid(_) => Type::Rigid(ty),
            Node::Con(name, _) => Type::Con(name),
            Node::App(function, argument) => Type::App(function, argument),
            Node::Forall(_) | Node::Alias { .. } => Type::Forall(ty),
        }
    }

    /// The synonym application that `ty` was written as, if it was.
    pub fn written(&self, ty: Ty) -> Option<Ty> {
        match self.node(self.follow(ty)) {
            Node::Alias { written, .. } => Some(written),
            _ => None,
        }
    }

    /// The parameter and result of a function type.
    #[inline]
    pub fn as_fun(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Type::App(partial, result) = self.view(ty) else { return None };
        let Type::App(head, parameter) = self.view(partial) else { return None };
        (self.view(head) == Type::Con(known::ARROW)).then_some((parameter, result))
    }

    /// The element of a list type.
    pub fn as_list(&self, ty: Ty) -> Option<Ty> {
        let Type::App(head, element) = self.view(ty) else { return None };
        (self.view(head) == Type::Con(known::LIST)).then_some(element)
    }

    /// The parts of a quantified type.
    pub fn as_forall(&self, ty: Ty) -> Option<&Forall> {
        match self.node(self.resolve(ty)) {
            Node::Forall(index) => Some(&self.foralls[index as usize]),
            _ => None,
        }
    }

    /// The resolved head of an application, and its arguments.
    pub fn spine(&self, mut ty: Ty) -> (Ty, Types) {
        let mut arguments = Types::new();
        while let Type::App(function, argument) = self.view(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (self.resolve(ty), arguments)
    }

    /// The head of an application, without its arguments.
    pub fn head(&self, mut ty: Ty) -> Type {
        loop {
            match self.view(ty) {
                Type::App(function, _) => ty = function,
                head => return head,
            }
        }
    }

    /// The constructor or class at the head of `ty`, and its arguments.
    pub fn as_named(&self, ty: Ty) -> Option<(Name, Types)> {
        let (head, arguments) = self.spine(ty);
        match self.node(head) {
            Node::Con(name, _) => Some((name, arguments)),
            _ => None,
        }
    }

    /// Up to `most` parameters of a curried function type, and what remains.
    pub fn parameters(&self, mut ty: Ty, most: usize) -> (Types, Ty) {
        let mut parameters = Types::new();
        while parameters.len() < most
            && let Some((parameter, result)) = self.as_fun(ty)
        {
            parameters.push(parameter);
            ty = result;
        }
        (parameters, ty)
    }

    /// The kind of `ty`.
    pub fn kind(&self, mut ty: Ty) -> Kind {
        let mut applied = 0;
        let head = loop {
            match self.node(ty) {
                Node::Var(key) => break self.births[key.0 as usize].kind,
                Node::Rigid(index) => break self.rigids[index as usize].kind,
                Node::Con(_, kind) => break kind,
                Node::Forall(_) => break Kind::STAR,
                Node::Alias { expansion, .. } => ty = expansion,
                Node::App(function, _) => (ty, applied) = (function, applied + 1),
            }
        };
        (0..applied).fold(head, |kind, _| kind.as_arrow().map_or(kind, |(_, result)| result))
    }

    /// The level of an open or rigid variable; 0 for any other type.
    pub fn level_of(&self, variable: Ty) -> Level {
        match self.node(self.resolve(variable)) {
            Node::Var(key) => match self.slot(key) {
                Slot::Open { level, .. } => level,
                Slot::Linked(_) => 0,
            },
            Node::Rigid(index) => self.rigids[index as usize].level,
            _ => 0,
        }
    }

    /// The flexible bound of an open or rigid variable.
    pub fn bound(&self, variable: Ty) -> Option<Ty> {
        match self.node(self.resolve(variable)) {
            Node::Var(key) => match self.slot(key) {
                Slot::Open { bound, .. } => bound,
                Slot::Linked(_) => None,
            },
            Node::Rigid(index) => self.rigids[index as usize].bound,
            _ => None,
        }
    }

    /// Gives a variable a bound, or takes it away. The caller minds levels and occurrences.
    pub fn set_bound(&mut self, variable: Ty, bound: Option<Ty>) {
        let handle = self.resolve(variable);
        match self.node(handle) {
            Node::Var(key) => {
                self.set_slot(key, Slot::Open { handle, level: self.level_of(handle), bound });
            }
            Node::Rigid(index) => self.rigids[index as usize].bound = bound,
            _ => {}
        }
    }

    /// The name that the user gave a rigid variable.
    pub fn rigid_name(&self, variable: Ty) -> Option<Symbol> {
        match self.node(variable) {
            Node::Rigid(index) => self.rigids[index as usize].name,
            _ => None,
        }
    }
}

/// Levels, snapshots and limits.
impl Table {
    /// The level at which variables are made.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Goes one level deeper, to infer something that will be generalised.
    pub fn enter(&mut self) {
        self.level += 1;
    }

    /// Goes deeper than any binder, so that new variables may stand for any rigid one.
    pub fn enter_innermost(&mut self) {
        self.level = Level::MAX / 2;
    }

    /// Comes back from [`enter`](Self::enter).
    pub fn leave(&mut self) {
        self.level = self.level.saturating_sub(1);
    }

    /// Starts recording changes to variables.
    pub fn snapshot(&mut self) -> Snapshot {
        Snapshot { cells: self.cells.get_mut().snapshot(), level: self.level }
    }

    /// Keeps the changes since `snapshot`.
    pub fn commit(&mut self, snapshot: Snapshot) {
        self.cells.get_mut().commit(snapshot.cells);
    }

    /// Undoes the changes since `snapshot`. Every handle stays valid: a variable made since is as
    /// it was made, so a [`zonk`](Self::zonk)ed type carries what was learnt across the rollback.
    pub fn rollback(&mut self, snapshot: Snapshot) {
        let cells = self.cells.get_mut();
        cells.rollback_to(snapshot.cells);
        let discarded = &self.births[cells.len()..];
        for &Birth { handle, level, .. } in discarded {
            cells.new_key(Slot::Open { handle, level, bound: None });
        }
        self.spend(discarded.len() as u64);
        self.level = snapshot.level;
    }

    /// Runs `trial` and undoes what it did to variables.
    pub fn probe<R>(&mut self, trial: impl FnOnce(&mut Table) -> R) -> R {
        let snapshot = self.snapshot();
        let result = trial(self);
        self.rollback(snapshot);
        result
    }

    /// The number of nodes made.
    #[expect(clippy::len_without_is_empty, reason = "a table always holds the arrow")]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The number of variables made.
    pub fn variables_made(&self) -> usize {
        self.births.len()
    }

    /// The steps of work done.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Counts work that an algorithm does on its own towards the limit on steps.
    #[inline]
    pub fn spend(&self, steps: u64) {
        self.steps.set(self.steps.get() + steps);
    }

    /// The limit that has been passed, after which no result of this table means anything.
    #[inline]
    pub fn exceeded(&self) -> Option<Limit> {
        if self.entries.len() > limits::TYPE_NODES {
            self.exceed(Limit::TypeSize);
        } else if self.steps.get() > limits::SOLVER_STEPS {
            self.exceed(Limit::Steps);
        }
        self.exceeded.get()
    }

    /// Declares `limit` passed.
    #[cold]
    pub fn exceed(&self, limit: Limit) {
        self.exceeded.set(self.exceeded.get().or(Some(limit)));
    }

    /// A number that no node has been marked with.
    pub(crate) fn start_walk(&self) -> u32 {
        self.walks.set(self.walks.get() + 1);
        self.walks.get()
    }
}

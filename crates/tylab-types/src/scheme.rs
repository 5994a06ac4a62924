//! Closed types that have left their table, and the way back into one.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_names::limits::{self, recurse};
use tylab_names::{Name, Symbol};

use crate::table::{Limit, Node, Table, Ty, Type, Types};
use crate::{Kind, Notation, Opened, Printer};

/// A closed type, `forall binders. context => body`, that any thread may read and any table may
/// instantiate. Cloning is cheap. Two schemes are equal if they have the same binders, in order and
/// name, and are written alike.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Scheme(Arc<Frozen>);

/// A position among the binders, and after them the nodes, of a frozen type.
type Place = u32;

/// Nodes come after their children and are distinct, so thawing is one pass and keeps all sharing.
#[derive(PartialEq, Eq, Hash)]
struct Frozen {
    binders: Box<[Binder]>,
    nodes: Box<[FrozenNode]>,
    context: Box<[Place]>,
    body: Place,
    higher_rank: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Binder {
    name: Option<Symbol>,
    kind: Kind,
    bound: Option<Place>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum FrozenNode {
    Con(Name, Kind),
    App(Place, Place),
    Alias(Place, Place),
    Inner(Box<Binder>),
    Forall(Box<FrozenForall>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct FrozenForall {
    binders: Vec<Place>,
    context: Vec<Place>,
    body: Place,
}

/// How a type stands to the body of a scheme.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Instance,
    /// It may become an instance when its open variables are bound.
    Undecided,
    Apart,
}

impl Scheme {
    /// The type that `build` makes, with every variable left in it quantified.
    pub fn build(build: impl FnOnce(&mut Table) -> Ty) -> Scheme {
        let mut table = Table::new();
        let ty = build(&mut table);
        table.freeze(ty)
    }

    /// `forall a. a`, the type that a rejected binding takes.
    pub fn bottom() -> Scheme {
        Scheme::build(Table::fresh)
    }

    /// A type constructor of kind `*`.
    pub fn constant(name: Name) -> Scheme {
        Scheme::build(|table| table.con(name, Kind::STAR))
    }

    /// The name, if the user gave one, and the kind of each outermost binder.
    pub fn binders(&self) -> impl ExactSizeIterator<Item = (Option<Symbol>, Kind)> {
        self.0.binders.iter().map(|binder| (binder.name, binder.kind))
    }

    /// The number of its distinct nodes.
    pub fn size(&self) -> usize {
        self.0.binders.len() + self.0.nodes.len()
    }

    /// Whether there are class predicates under the outermost quantifier.
    pub fn is_overloaded(&self) -> bool {
        !self.0.context.is_empty()
    }

    /// Whether an outermost binder has a flexible bound.
    pub fn has_bounds(&self) -> bool {
        self.0.binders.iter().any(|binder| binder.bound.is_some())
    }

    /// Whether a quantifier or a context occurs anywhere but at the top.
    pub fn is_higher_rank(&self) -> bool {
        self.0.higher_rank
    }

    /// The type constructors, synonyms and classes that occur.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.0.nodes.iter().filter_map(|node| match node {
            FrozenNode::Con(name, _) => Some(*name),
            _ => None,
        })
    }

    /// The scheme as `notation` writes it.
    pub fn print(&self, notation: Notation) -> String {
        let mut table = Table::new();
        let ty = table.import(self);
        Printer::with_notation(notation).scheme(&table, ty)
    }

    /// Whether `ty` is an instance of the body, and then by which arguments.
    pub(crate) fn fit(&self, table: &Table, ty: Ty) -> (Fit, SmallVec<[Option<Ty>; 4]>) {
        let mut arguments = smallvec::smallvec![None; self.0.binders.len()];
        (self.0.fit(table, self.0.body, ty, &mut arguments), arguments)
    }
}

impl Frozen {
    fn fit(&self, table: &Table, place: Place, ty: Ty, arguments: &mut [Option<Ty>]) -> Fit {
        let Some(index) = (place as usize).checked_sub(self.binders.len()) else {
            let first = *arguments[place as usize].get_or_insert(ty);
            return match table.equal(first, ty) {
                true => Fit::Instance,
                false if table.open_variables(&[first, ty]).is_empty() => Fit::Apart,
                false => Fit::Undecided,
            };
        };
        table.spend(1);
        match (&self.nodes[index], table.view(ty)) {
            _ if table.exceeded().is_some() => Fit::Apart,
            (&FrozenNode::Alias(_, expansion), _) => {
                recurse(|| self.fit(table, expansion, ty, arguments))
            }
            (_, Type::Var(_)) => Fit::Undecided,
            (FrozenNode::Con(name, _), Type::Con(other)) if *name == other => Fit::Instance,
            (&FrozenNode::App(f, x), Type::App(g, y)) => {
                recurse(|| match self.fit(table, f, g, arguments) {
                    Fit::Apart => Fit::Apart,
                    so_far => so_far.max(self.fit(table, x, y, arguments)),
                })
            }
            _ => Fit::Apart,
        }
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.print(Notation::Haskell))
    }
}

impl fmt::Debug for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Table {
    /// Freezes `ty`. Its free variables are quantified first, then those of its outermost `forall`.
    pub fn freeze(&self, ty: Ty) -> Scheme {
        let mut binders = self.free_variables(&[ty]);
        // A synonym for a polymorphic type gives up its name, since its quantifier is the top one.
        let Some(forall) = self.as_forall(ty) else { return self.freeze_over(&binders, &[], ty) };
        binders.extend_from_slice(&forall.binders);
        self.freeze_over(&binders, &forall.context, forall.body)
    }

    /// Freezes `forall binders. context => body`, where `binders` holds all the free variables. A
    /// quantifier at the top of `body` stays inside.
    pub fn freeze_over(&self, binders: &[Ty], context: &[Ty], body: Ty) -> Scheme {
        let mut freezer = Freezer {
            table: self,
            walk: self.start_walk(),
            first: binders.len() as Place,
            nodes: Vec::with_capacity(16),
            places: FxHashMap::with_capacity_and_hasher(16, Default::default()),
        };
        for (&binder, place) in binders.iter().zip(0..) {
            self.entry(self.resolve(binder)).visit.set((freezer.walk, place));
        }
        let binders = binders.iter().map(|&binder| freezer.binder(binder)).collect();
        let context = context.iter().map(|&predicate| freezer.freeze(predicate)).collect();
        let body = freezer.freeze(body);
        let higher_rank = freezer.nodes.iter().any(|node| matches!(node, FrozenNode::Forall(_)));
        let nodes = freezer.nodes.into_boxed_slice();
        let scheme = Scheme(Arc::new(Frozen { binders, nodes, context, body, higher_rank }));
        // Other walks skip the inside of a closed bound, so this is the first to see its size.
        if scheme.0.nodes.len() > limits::TYPE_SIZE && scheme.has_bounds() {
            self.exceed(Limit::TypeSize);
        }
        scheme
    }

    /// The scheme as a type of this table, with its quantifier.
    pub fn import(&mut self, scheme: &Scheme) -> Ty {
        let binders = scheme.binders().map(|(name, kind)| self.rigid(name, kind, 0)).collect();
        match self.thaw(scheme, binders, true) {
            Opened { arguments, context, body } if arguments.is_empty() && context.is_empty() => {
                body
            }
            Opened { arguments, context, body } => self.push_forall(arguments, context, body, true),
        }
    }

    /// The scheme with new variables, which take the bounds, in the place of its binders.
    pub fn instantiate_scheme(&mut self, scheme: &Scheme) -> Opened {
        let level = self.level();
        let variables = scheme.binders().map(|(_, kind)| self.fresh_at(level, kind)).collect();
        self.thaw(scheme, variables, true)
    }

    /// The scheme with new rigid variables of the current level in the place of its binders.
    pub fn skolemise_scheme(&mut self, scheme: &Scheme) -> Opened {
        let level = self.level();
        let skolems = scheme.binders().map(|(name, kind)| self.rigid(name, kind, level)).collect();
        self.thaw(scheme, skolems, true)
    }

    /// The scheme with `arguments` in the place of its first binders, and new variables in the
    /// place of the rest.
    pub fn apply_scheme(&mut self, scheme: &Scheme, arguments: &[Ty]) -> Opened {
        let level = self.level();
        let argument = |(index, (_, kind))| match arguments.get(index) {
            Some(&argument) => argument,
            None => self.fresh_at(level, kind),
        };
        let arguments = scheme.binders().enumerate().map(argument).collect();
        self.thaw(scheme, arguments, false)
    }

    fn thaw(&mut self, scheme: &Scheme, arguments: Types, with_bounds: bool) -> Opened {
        if self.exceeded().is_some() {
            return Opened { arguments, context: Types::new(), body: self.fresh() };
        }
        // Each frozen node becomes exactly one entry, so places map to handles by an offset.
        let (frozen, offset) = (&*scheme.0, self.len());
        let at = |place: Place| match (place as usize).checked_sub(arguments.len()) {
            Some(index) => Ty::at((offset + index) as u32),
            None => arguments[place as usize],
        };
        let all = |places: &[Place]| places.iter().map(|&place| at(place)).collect::<Types>();
        for node in &frozen.nodes {
            match node {
                FrozenNode::Con(name, kind) => self.con(*name, *kind),
                FrozenNode::App(function, argument) => self.app(at(*function), at(*argument)),
                FrozenNode::Alias(written, expansion) => self.alias(at(*written), at(*expansion)),
                FrozenNode::Inner(binder) => {
                    let rigid = self.rigid(binder.name, binder.kind, 0);
                    self.set_bound(rigid, binder.bound.map(at));
                    rigid
                }
                FrozenNode::Forall(it) => {
                    self.push_forall(all(&it.binders), all(&it.context), at(it.body), false)
                }
            };
        }
        for (binder, &argument) in frozen.binders.iter().zip(&arguments) {
            if let Some(bound) = binder.bound.filter(|_| with_bounds) {
                self.set_bound(argument, Some(at(bound)));
            }
        }
        let (context, body) = (all(&frozen.context), at(frozen.body));
        Opened { arguments, context, body }
    }
}

struct Freezer<'t> {
    table: &'t Table,
    walk: u32,
    first: Place,
    nodes: Vec<FrozenNode>,
    places: FxHashMap<FrozenNode, Place>,
}

impl Freezer<'_> {
    fn binder(&mut self, variable: Ty) -> Binder {
        let table = self.table;
        let bound = table.bound(variable).map(|bound| self.freeze(bound));
        Binder {
            name: table.rigid_name(table.resolve(variable)),
            kind: table.kind(variable),
            bound,
        }
    }

    fn freeze(&mut self, ty: Ty) -> Place {
        let (table, ty) = (self.table, self.table.follow(ty));
        let (walk, place) = table.entry(ty).visit.get();
        if walk == self.walk {
            return place;
        }
        let node = recurse(|| match table.node(ty) {
            Node::Var(_) | Node::Rigid(_) => FrozenNode::Inner(Box::new(self.binder(ty))),
            Node::Con(name, kind) => FrozenNode::Con(name, kind),
            Node::App(f, x) => FrozenNode::App(self.freeze(f), self.freeze(x)),
            Node::Alias { written, expansion } => {
                FrozenNode::Alias(self.freeze(written), self.freeze(expansion))
            }
            Node::Forall(index) => {
                let forall = &table.foralls[index as usize];
                let mut all = |types: &[Ty]| types.iter().map(|&ty| self.freeze(ty)).collect();
                let (binders, context) = (all(&forall.binders), all(&forall.context));
                let body = self.freeze(forall.body);
                FrozenNode::Forall(Box::new(FrozenForall { binders, context, body }))
            }
        });
        let next = self.first + self.nodes.len() as Place;
        let place = match node {
            FrozenNode::Inner(_) => next,
            _ => *self.places.entry(node.clone()).or_insert(next),
        };
        if place == next {
            self.nodes.push(node);
        }
        table.entry(ty).visit.set((self.walk, place));
        place
    }
}

impl Scheme {
    /// The class of the predicate that is the body, and the head of its first argument.
    pub(crate) fn class_and_head(&self) -> Option<(Name, Option<Name>)> {
        let (class, first) = self.0.head(self.0.body)?;
        Some((class, first.and_then(|first| self.0.head(first)).map(|(head, _)| head)))
    }
}

impl Frozen {
    /// The constructor at the head of an application, and its first argument.
    fn head(&self, mut place: Place) -> Option<(Name, Option<Place>)> {
        let mut first = None;
        loop {
            match self.nodes[(place as usize).checked_sub(self.binders.len())?] {
                FrozenNode::Con(name, _) => return Some((name, first)),
                FrozenNode::App(function, argument) => (place, first) = (function, Some(argument)),
                FrozenNode::Alias(_, expansion) => place = expansion,
                FrozenNode::Inner(_) | FrozenNode::Forall(_) => return None,
            }
        }
    }
}

//! Closed types that have left their table.

mod freeze;
mod thaw;

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;
use tylab_names::limits::recurse;
use tylab_names::{Name, Symbol, known};

use crate::table::{Table, Ty, Type};
use crate::{Kind, Notation, Printer};

/// A closed type, `forall binders. context => body`, that any thread may read and any table may
/// instantiate. Cloning is cheap. Two schemes are equal if they have the same binders, in order and
/// name, and are written alike.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Scheme(Arc<Frozen>);

/// A part of a frozen type: one of the [`SHARED`] constructors, then the binders, then the nodes.
type Place = u32;

/// The constructors that every table starts with. Their places are their handles.
const SHARED: [Name; 2] = [known::ARROW, known::LIST];
const FIRST_BINDER: Place = SHARED.len() as Place;

/// Nodes come after their children and are distinct, so thawing is one pass and keeps all sharing.
#[derive(PartialEq, Eq, Hash)]
struct Frozen {
    binders: Box<[Binder]>,
    nodes: Box<[FrozenNode]>,
    context: Box<[Place]>,
    body: Place,
    /// What [`FrozenNode::Inner`] and [`FrozenNode::Forall`] point into, and the families.
    nested: Option<Box<Nested>>,
    has_bounds: bool,
    has_polymorphic_kinds: bool,
}

#[derive(Default, PartialEq, Eq, Hash)]
struct Nested {
    binders: Vec<Binder>,
    foralls: Vec<FrozenForall>,
    /// The type families that occur, with their arities.
    families: Vec<(Name, usize)>,
    /// How many of the `foralls` are quantified constraints of the outermost context.
    constraints: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Binder {
    name: Option<Symbol>,
    kind: Kind,
    bound: Option<Place>,
    written_place: Option<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum FrozenNode {
    Con(Name, Kind),
    App { function: Place, argument: Place, closed: bool },
    Alias { written: Place, expansion: Place, closed: bool },
    Inner(u32),
    Forall(u32),
}

/// What stands at a [`Place`].
enum Part {
    Binder(usize),
    Con(Name),
    App(Place, Place),
    Alias(Place),
    Quantified,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct FrozenForall {
    binders: Vec<Place>,
    context: Vec<Place>,
    body: Place,
}

tylab_names::packed! {
    struct Scheme(frozen)
    struct Frozen { binders, nodes, context, body, nested, has_bounds, has_polymorphic_kinds }
    struct Nested { binders, foralls, families, constraints }
    struct Binder { name, kind, bound, written_place }
    struct FrozenForall { binders, context, body }
    enum FrozenNode {
        Con(name, kind),
        App { function, argument, closed },
        Alias { written, expansion, closed },
        Inner(index),
        Forall(index),
    }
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
    #[inline]
    pub fn is_overloaded(&self) -> bool {
        !self.0.context.is_empty()
    }

    /// Whether an outermost binder has a flexible bound.
    pub fn has_bounds(&self) -> bool {
        self.0.has_bounds
    }

    /// Whether a quantifier or a context occurs anywhere but at the top.
    #[inline]
    pub fn is_higher_rank(&self) -> bool {
        self.0.nested.as_ref().is_some_and(|nested| nested.foralls.len() > nested.constraints)
    }

    /// Whether it has no context, inner quantifier or family, so that a copy is all that a use needs.
    #[doc(hidden)]
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.0.context.is_empty() && self.0.nested.is_none()
    }

    /// Whether a type family occurs.
    #[doc(hidden)]
    #[inline]
    pub fn has_families(&self) -> bool {
        self.0.nested.as_ref().is_some_and(|nested| !nested.families.is_empty())
    }

    /// The type constructors, synonyms and classes that occur.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        let shared = (0..).zip(SHARED).filter(|&(place, _)| self.0.refers_to(place));
        let others = self.0.nodes.iter().filter_map(|node| match node {
            FrozenNode::Con(name, _) => Some(*name),
            _ => None,
        });
        shared.map(|(_, name)| name).chain(others)
    }

    /// The scheme as `notation` writes it.
    pub fn print(&self, notation: Notation) -> String {
        let mut table = Table::new();
        let ty = table.import(self);
        Printer::with_notation(notation).scheme(&table, ty)
    }

    /// Names the first binders of a scheme that has just been made.
    pub(crate) fn with_binder_names(mut self, names: impl Iterator<Item = Symbol>) -> Scheme {
        if let Some(frozen) = Arc::get_mut(&mut self.0) {
            frozen
                .binders
                .iter_mut()
                .zip(names)
                .for_each(|(binder, name)| binder.name = Some(name));
        }
        self
    }

    /// The scheme as the header of a class or an instance. Nothing in the text `Size Int` says that
    /// `Size` is a class, so [`parse`](Self::parse) gives it the kind of a data type.
    pub(crate) fn into_header(self) -> Scheme {
        let class = self.0.head(self.0.body).map(|(class, _)| class);
        let is_taken_for_data = |node: &FrozenNode| matches!(*node, FrozenNode::Con(name, kind) if Some(name) == class && kind.result() == Kind::STAR);
        if class.is_none_or(|it| it.module() != known::EMBEDDED)
            || !self.0.nodes.iter().any(is_taken_for_data)
        {
            return self;
        }
        let mut table = Table::new();
        let opened = table.skolemise_scheme(&self);
        let Some((class, arguments)) = table.as_named(opened.body) else { return self };
        let predicate = table.predicate(class, &arguments);
        table.freeze_over(&opened.arguments, &opened.context, predicate)
    }

    /// The class of the predicate that is the body, and the head of its first argument.
    pub(crate) fn class_and_head(&self) -> Option<(Name, Option<Name>)> {
        let (class, first) = self.0.head(self.0.body)?;
        Some((class, first.and_then(|first| self.0.head(first)).map(|(head, _)| head)))
    }

    /// For each argument of the predicate that is the body, the constructor at its head.
    pub(crate) fn argument_heads(&self) -> SmallVec<[Option<Name>; 4]> {
        let (mut place, mut heads) = (self.0.body, SmallVec::<[Option<Name>; 4]>::new());
        loop {
            match self.0.part(place) {
                Part::App(function, argument) => {
                    heads.push(self.0.head(argument).map(|(head, _)| head));
                    place = function;
                }
                Part::Alias(expansion) => place = expansion,
                Part::Con(_) | Part::Binder(_) | Part::Quantified => break,
            }
        }
        heads.reverse();
        heads
    }

    /// Whether `ty` is an instance of the body, and then by which arguments.
    pub(crate) fn fit(&self, table: &Table, ty: Ty) -> (Fit, SmallVec<[Option<Ty>; 4]>) {
        let mut arguments = smallvec::smallvec![None; self.0.binders.len()];
        (self.0.fit(table, self.0.body, ty, &mut arguments), arguments)
    }
}

impl Frozen {
    fn refers_to(&self, place: Place) -> bool {
        self.body == place
            || self.nodes.iter().any(|node| match *node {
                FrozenNode::App { function: a, argument: b, .. }
                | FrozenNode::Alias { written: a, expansion: b, .. } => a == place || b == place,
                _ => false,
            })
    }

    fn part(&self, place: Place) -> Part {
        let Some(binder) = (place as usize).checked_sub(SHARED.len()) else {
            return Part::Con(SHARED[place as usize]);
        };
        match binder.checked_sub(self.binders.len()).map(|index| self.nodes[index]) {
            None => Part::Binder(binder),
            Some(FrozenNode::Con(name, _)) => Part::Con(name),
            Some(FrozenNode::App { function, argument, .. }) => Part::App(function, argument),
            Some(FrozenNode::Alias { expansion, .. }) => Part::Alias(expansion),
            Some(FrozenNode::Inner(_) | FrozenNode::Forall(_)) => Part::Quantified,
        }
    }

    /// The constructor at the head of an application, and its first argument.
    fn head(&self, mut place: Place) -> Option<(Name, Option<Place>)> {
        let mut first = None;
        loop {
            match self.part(place) {
                Part::Con(name) => return Some((name, first)),
                Part::App(function, argument) => (place, first) = (function, Some(argument)),
                Part::Alias(expansion) => place = expansion,
                Part::Binder(_) | Part::Quantified => return None,
            }
        }
    }

    fn fit(&self, table: &Table, place: Place, ty: Ty, arguments: &mut [Option<Ty>]) -> Fit {
        let part = self.part(place);
        if let Part::Binder(binder) = part {
            if table.has_polymorphic_kinds && !self.binders[binder].kind.agrees(table.kind(ty)) {
                return Fit::Apart;
            }
            let first = *arguments[binder].get_or_insert(ty);
            return match table.equal(first, ty) {
                true => Fit::Instance,
                false if table.open_variables(&[first, ty]).is_empty() => Fit::Apart,
                false => Fit::Undecided,
            };
        }
        table.spend(1);
        match (part, table.view(ty)) {
            _ if table.exceeded().is_some() => Fit::Apart,
            (Part::Alias(expansion), _) => recurse(|| self.fit(table, expansion, ty, arguments)),
            (_, Type::Var(_)) => Fit::Undecided,
            _ if place != self.body && table.is_family_application(ty) => Fit::Undecided,
            (Part::Con(name), Type::Con(other)) if name == other => Fit::Instance,
            (Part::App(f, x), Type::App(g, y)) => {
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

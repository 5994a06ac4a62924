//! Kinds, as small interned values.
//!
//! The kind of a declaration may have variables, which are quantified around it: `Proxy` has the
//! kind `k -> *`. Only kind inference instantiates them. Everything after it reads a variable as
//! "any kind", and asks whether two kinds [agree](Kind::agrees) rather than whether they are equal.

mod print;

use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;
use tylab_names::packed::{Pack, Packer, Unpacker};
use tylab_names::{Name, Symbol, known};

/// The kind of a type: `*`, `Constraint`, an arrow between kinds, a promoted data type or a variable.
///
/// Nearly every kind takes only `*`s, and is just its arity. The rest are interned.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind(u32);

/// The outermost layer of a kind.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum KindView {
    /// A data type as a kind. `*` is [`known::TYPE`], and `Constraint` is [`known::CONSTRAINT`].
    Con(Name),
    App(Kind, Kind),
    Arrow(Kind, Kind),
    /// A quantified variable, by its number. One with a name was written, and kind applications
    /// instantiate those in the order of their numbers.
    Variable(u32, Option<Symbol>),
    /// A variable that is unrelated to every other.
    Any,
}

const INTERNED: u32 = 1 << 31;
/// Of a kind that is not interned.
const YIELDS_CONSTRAINT: u32 = 1 << 30;
/// Of a kind that is interned.
const POLYMORPHIC: u32 = INTERNED | 1 << 30;

/// A kind that shares its parts can be exponentially long. Only so many parts are compared.
const MOST_PARTS_COMPARED: u32 = 1_000;

struct Interned {
    /// Each kind's outermost layer, and the kind with every variable erased.
    parts: Vec<(KindView, Kind)>,
    kinds: FxHashMap<KindView, Kind>,
}

static INTERNED_KINDS: LazyLock<RwLock<Interned>> = LazyLock::new(|| {
    let kinds = FxHashMap::from_iter([(KindView::Any, Kind::ANY)]);
    RwLock::new(Interned { parts: vec![(KindView::Any, Kind::ANY)], kinds })
});

impl Interned {
    fn intern(&mut self, view: KindView) -> Kind {
        if let KindView::Arrow(Kind::STAR, result) = view
            && result.0 & INTERNED == 0
        {
            return Kind(result.0 + 1);
        }
        if let Some(&kind) = self.kinds.get(&view) {
            return kind;
        }
        let (erased, is_polymorphic) = match view {
            KindView::Con(_) => (view, false),
            KindView::Variable(..) | KindView::Any => (KindView::Any, true),
            KindView::App(a, b) | KindView::Arrow(a, b) => {
                let layer =
                    if let KindView::App(..) = view { KindView::App } else { KindView::Arrow };
                (layer(self.erased(a), self.erased(b)), a.is_polymorphic() || b.is_polymorphic())
            }
        };
        let erased = (erased != view).then(|| self.intern(erased));
        let kind =
            Kind(self.parts.len() as u32 | if is_polymorphic { POLYMORPHIC } else { INTERNED });
        self.parts.push((view, erased.unwrap_or(kind)));
        self.kinds.insert(view, kind);
        kind
    }

    fn erased(&self, kind: Kind) -> Kind {
        if kind.is_polymorphic() { self.parts[kind.index()].1 } else { kind }
    }
}

impl Kind {
    /// `*`, the kind of the types that have values.
    pub const STAR: Kind = Kind(0);
    /// The kind of class predicates.
    pub const CONSTRAINT: Kind = Kind(YIELDS_CONSTRAINT);
    /// The kind that agrees with every other: that of an unknown type, or an erased variable.
    #[doc(hidden)]
    pub const ANY: Kind = Kind(POLYMORPHIC);

    /// `* -> … -> *` with this many arrows.
    pub const fn of_arity(arity: usize) -> Kind {
        Kind(arity as u32)
    }

    /// `argument -> result`.
    pub fn arrow(argument: Kind, result: Kind) -> Kind {
        if argument == Kind::STAR && result.0 & INTERNED == 0 {
            return Kind(result.0 + 1);
        }
        Kind::of(KindView::Arrow(argument, result))
    }

    /// The kind with this outermost layer.
    #[doc(hidden)]
    pub fn of(view: KindView) -> Kind {
        match view {
            KindView::Con(known::TYPE) => Kind::STAR,
            KindView::Con(known::CONSTRAINT) => Kind::CONSTRAINT,
            // From GHC 9.2 these are one kind.
            KindView::Con(name) if name.as_str() == "Natural" && name.module().is_bundled() => {
                Kind::of(KindView::Con(known::NAT))
            }
            _ => INTERNED_KINDS.write().unwrap_or_else(PoisonError::into_inner).intern(view),
        }
    }

    /// The outermost layer.
    #[doc(hidden)]
    pub fn view(self) -> KindView {
        match self {
            Kind::STAR => KindView::Con(known::TYPE),
            Kind::CONSTRAINT => KindView::Con(known::CONSTRAINT),
            _ if self.0 & INTERNED == 0 => KindView::Arrow(Kind::STAR, Kind(self.0 - 1)),
            _ => {
                INTERNED_KINDS.read().unwrap_or_else(PoisonError::into_inner).parts[self.index()].0
            }
        }
    }

    fn index(self) -> usize {
        (self.0 & !POLYMORPHIC) as usize
    }

    /// The argument and result of an arrow.
    pub fn as_arrow(self) -> Option<(Kind, Kind)> {
        match self.view() {
            KindView::Arrow(argument, result) => Some((argument, result)),
            _ => None,
        }
    }

    /// The kinds of the arguments, in order.
    pub fn arguments(self) -> impl Iterator<Item = Kind> {
        std::iter::successors(self.as_arrow(), |(_, rest)| rest.as_arrow()).map(|(first, _)| first)
    }

    /// What is left after all the arguments.
    #[doc(hidden)]
    pub fn result(self) -> Kind {
        std::iter::successors(Some(self), |kind| Some(kind.as_arrow()?.1)).last().unwrap_or(self)
    }

    /// Whether a variable occurs in it.
    #[doc(hidden)]
    #[inline]
    pub fn is_polymorphic(self) -> bool {
        self.0 & POLYMORPHIC == POLYMORPHIC
    }

    /// The kind with [`ANY`](Self::ANY) for each variable.
    #[doc(hidden)]
    #[inline]
    pub fn erased(self) -> Kind {
        match self.is_polymorphic() {
            true => INTERNED_KINDS.read().unwrap_or_else(PoisonError::into_inner).erased(self),
            false => self,
        }
    }

    /// Whether the two are the same wherever neither has a variable.
    #[doc(hidden)]
    #[inline]
    pub fn agrees(self, other: Kind) -> bool {
        self == other || self.agrees_within(other, &mut { MOST_PARTS_COMPARED })
    }

    fn agrees_within(self, other: Kind, room: &mut u32) -> bool {
        if self == other || !self.is_polymorphic() && !other.is_polymorphic() {
            return self == other;
        }
        let Some(left) = room.checked_sub(1) else { return true };
        *room = left;
        match (self.view(), other.view()) {
            (KindView::Variable(..) | KindView::Any, _)
            | (_, KindView::Variable(..) | KindView::Any) => true,
            (KindView::Arrow(a, b), KindView::Arrow(c, d))
            | (KindView::App(a, b), KindView::App(c, d)) => {
                recurse(|| a.agrees_within(c, room) && b.agrees_within(d, room))
            }
            _ => false,
        }
    }
}

tylab_names::packed! {
    enum KindView { Con(name), App(function, argument), Arrow(from, to), Variable(number, name), Any }
}

/// The number of an interned kind holds in one process only, so such a kind is packed by its parts.
impl Pack for Kind {
    fn pack(&self, to: &mut Packer) {
        if self.0 & INTERNED == 0 {
            to.put(&self.0.rotate_left(2));
        } else {
            to.put(&INTERNED.rotate_left(2));
            to.put(&self.view());
        }
    }

    #[inline]
    fn unpack(from: &mut Unpacker<'_>) -> Option<Kind> {
        match from.get::<u32>()?.rotate_right(2) {
            plain if plain & INTERNED == 0 => Some(Kind(plain)),
            _ => from.get::<Box<KindView>>().map(|view| Kind::of(*view)),
        }
    }
}

//! Kinds, as small interned values.

use std::fmt;
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

/// The kind of a type: `*`, `Constraint`, or an arrow between kinds.
///
/// Nearly every kind takes only `*`s, and is just its arity. The rest are interned.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind(u32);

/// A kind that shares its parts can be exponentially long.
const MOST_ARROWS_PRINTED: usize = 200;

const YIELDS_CONSTRAINT: u32 = 1 << 30;
const INTERNED: u32 = 1 << 31;

#[derive(Default)]
struct Arrows {
    parts: Vec<(Kind, Kind)>,
    kinds: FxHashMap<(Kind, Kind), Kind>,
}

static ARROWS: LazyLock<RwLock<Arrows>> = LazyLock::new(RwLock::default);

impl Kind {
    /// `*`, the kind of the types that have values.
    pub const STAR: Kind = Kind(0);
    /// The kind of class predicates.
    pub const CONSTRAINT: Kind = Kind(YIELDS_CONSTRAINT);

    /// `* -> … -> *` with this many arrows.
    pub const fn of_arity(arity: usize) -> Kind {
        Kind(arity as u32)
    }

    /// `argument -> result`.
    pub fn arrow(argument: Kind, result: Kind) -> Kind {
        if argument == Kind::STAR && result.0 & INTERNED == 0 {
            return Kind(result.0 + 1);
        }
        let mut arrows = ARROWS.write().unwrap_or_else(PoisonError::into_inner);
        let Arrows { parts, kinds } = &mut *arrows;
        *kinds.entry((argument, result)).or_insert_with(|| {
            parts.push((argument, result));
            Kind(INTERNED | (parts.len() - 1) as u32)
        })
    }

    /// The argument and result of an arrow.
    pub fn as_arrow(self) -> Option<(Kind, Kind)> {
        if self.0 & INTERNED != 0 {
            let arrows = ARROWS.read().unwrap_or_else(PoisonError::into_inner);
            return Some(arrows.parts[(self.0 & !INTERNED) as usize]);
        }
        (self.0 & !YIELDS_CONSTRAINT > 0).then(|| (Kind::STAR, Kind(self.0 - 1)))
    }

    /// The kinds of the arguments, in order.
    pub fn arguments(self) -> impl Iterator<Item = Kind> {
        std::iter::successors(self.as_arrow(), |(_, rest)| rest.as_arrow()).map(|(first, _)| first)
    }

    fn write(mut self, f: &mut fmt::Formatter<'_>, arrows_left: &mut usize) -> fmt::Result {
        while let Some((argument, result)) = self.as_arrow() {
            let Some(left) = arrows_left.checked_sub(1) else { return f.write_str("…") };
            *arrows_left = left;
            let (open, close) = if argument.as_arrow().is_some() { ("(", ")") } else { ("", "") };
            f.write_str(open)?;
            recurse(|| argument.write(f, arrows_left))?;
            write!(f, "{close} -> ")?;
            self = result;
        }
        f.write_str(if self == Kind::STAR { "*" } else { "Constraint" })
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, &mut { MOST_ARROWS_PRINTED })
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! What a hierarchy must obey (definitions 1.2.1 and 1.4.2), and how it can fail to.

use std::fmt;
use std::sync::Arc;

use tylab_types::{Env, Name, Variance};

use super::{Family, Hierarchy, Side};
use crate::bits::Bits;
use crate::codes::MOST_RELATED_TYPES;

/// Why edges are no [`Hierarchy`].
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Flaw {
    /// This edge closes a cycle.
    Cycle([Name; 2]),
    /// This edge joins constructors of these different ranks.
    Ranks([Name; 2], [Arc<[Variance]>; 2]),
    /// The pair has these bounds on this side, and none that is nearest.
    NoNearestBound([Name; 2], Side, Vec<Name>),
    /// In one component, the first pair has no upper bound and the second no lower bound.
    NoSemilattice([Name; 2], [Name; 2]),
    /// Of two related types, only the first has this colour.
    Colour([Name; 2], Name),
    /// The type lies between these two.
    InBetween(Name, [Name; 2]),
    /// The component of this type passes the limit on its size.
    TooLarge(Name),
}

impl Flaw {
    /// The types at fault.
    pub fn types(&self) -> Vec<Name> {
        match self {
            Flaw::Cycle(pair) | Flaw::Ranks(pair, _) | Flaw::Colour(pair, _) => pair.to_vec(),
            Flaw::NoNearestBound(pair, _, bounds) => [pair, &bounds[..]].concat(),
            Flaw::NoSemilattice(first, second) => [*first, *second].concat(),
            Flaw::InBetween(name, _) | Flaw::TooLarge(name) => vec![*name],
        }
    }
}

fn quoted(name: &Name) -> String {
    format!("`{}`", if name.ident().is_operator() { format!("({name})") } else { name.to_string() })
}

fn listed(names: &[Name]) -> String {
    Vec::from_iter(names.iter().take(6).map(quoted)).join(" and ")
}

fn described(rank: &[Variance]) -> String {
    let words: Vec<_> = rank.iter().map(|it| format!("{it:?}").to_lowercase()).collect();
    if words.is_empty() { "without arguments".to_owned() } else { words.join(", ") }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Flaw::Cycle([a, b]) if a == b => write!(f, "{} would be below itself", quoted(a)),
            Flaw::Cycle(pair) => write!(f, "{} would each be below the other", listed(pair)),
            Flaw::Ranks(pair, [first, second]) => {
                let (pair, first, second) = (listed(pair), described(first), described(second));
                write!(f, "{pair} differ in rank: ({first}) against ({second})")
            }
            Flaw::NoNearestBound(pair, side, bounds) => {
                let (where_, what) = match side {
                    Side::Above => ("below", "least common supertype"),
                    Side::Below => ("above", "greatest common subtype"),
                };
                write!(
                    f,
                    "{} are both {where_} {}, and have no {what}",
                    listed(pair),
                    listed(bounds)
                )
            }
            Flaw::NoSemilattice(first, second) => write!(
                f,
                "among related types, {} have no common supertype, and {} no common subtype",
                listed(first),
                listed(second)
            ),
            Flaw::Colour(pair, class) => {
                let (has, lacks) = (quoted(&pair[0]), quoted(&pair[1]));
                write!(
                    f,
                    "{has} has an instance of `{class}`, and the related type {lacks} has none"
                )
            }
            Flaw::InBetween(name, ends) => {
                write!(f, "{} lies between {}", quoted(name), listed(ends))
            }
            Flaw::TooLarge(name) => write!(
                f,
                "the types related to {} pass the limit of {MOST_RELATED_TYPES} in a component",
                quoted(name)
            ),
        }
    }
}

impl std::error::Error for Flaw {}

/// A pair with a bound has a nearest one, and on one side every pair has a bound.
pub(super) fn semilattice(family: &Family) -> Option<Flaw> {
    let names = family.names(&family.constructors);
    let mut unbounded = [None, None];
    for (a, b) in (0..names.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
        if family.is_below(a, b) || family.is_below(b, a) {
            continue;
        }
        for side in Side::BOTH {
            let bounds = family.beyond(a, side).and(family.beyond(b, side));
            if bounds.is_empty() {
                unbounded[side as usize].get_or_insert([names[a], names[b]]);
            } else if family.extreme(&bounds, side.opposite()).is_none() {
                let nearest = family.tightest(&bounds, side).into_iter().map(|it| names[it]);
                return Some(Flaw::NoNearestBound([names[a], names[b]], side, nearest.collect()));
            }
        }
    }
    Some(Flaw::NoSemilattice(unbounded[Side::Above as usize]?, unbounded[Side::Below as usize]?))
}

/// In each family all have the colour, or none.
pub(super) fn colour(hierarchy: &Hierarchy, env: &Env, class: Name) -> Vec<Flaw> {
    let heads = env.instances(class).iter().filter_map(|it| hierarchy.place(it.head?));
    let mut places: Vec<_> = heads.collect();
    places.sort_by_key(|place| place.family);
    let flaw = |places: &[super::Place]| {
        let family = &hierarchy.families[places[0].family];
        let coloured: Bits = places.iter().map(|place| place.index).collect();
        let lacking = *family.names(&family.constructors.without(&coloured)).last()?;
        Some(Flaw::Colour([*family.names(&coloured).last()?, lacking], class))
    };
    places.chunk_by(|a, b| a.family == b.family).filter_map(flaw).collect()
}

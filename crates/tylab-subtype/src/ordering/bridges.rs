//! Haskell's types that are outside the hierarchy, and yet are numbers or text. The thesis has none.
//!
//! An edge joins two bare constructors, so there can be none between `Text` and `[Char]`, or from `Int`
//! to `Ratio Integer` or to a signature's `Num a => a`. Where two such types would clash, a *bridge*
//! may coerce one to the other, by the function that a Haskell programmer would have written:
//!
//! | from | to | by |
//! | --- | --- | --- |
//! | `Text`, `String` | each other | `unpack`, `pack` |
//! | an `Integral` | `Int` | `fromIntegral` |
//! | `Int` | a `Num` | `fromIntegral` |
//! | `Float` | `Real` | `realToFrac` |
//! | `Real` | a `Fractional` | `fromRational` |

use tylab_types::limits::recurse;
use tylab_types::{Kind, Name, Table, Ty, Type, known};

use super::enrich::Demand;
use super::{Head, Id, Mark, Ordering, Outcome, Reason};
use crate::hierarchy::Side;

const FRACTIONAL: [Name; 4] =
    [known::FRACTIONAL, known::FLOATING, known::REAL_FRAC, known::REAL_FLOAT];

/// Which types a number may have. Each of these is tried on a binding only if the one before fails.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbers {
    /// As in the thesis: whatever has arithmetic is related to `Int` at once.
    Assumed,
    /// It is related to `Int` only if nothing else has decided its type by the end.
    Inferred,
    /// The same, and the numbers' bridges are open.
    Bridged,
}

/// A number that flows into a variable of which nothing is known yet.
#[derive(Clone, Copy)]
pub(super) struct Deferred {
    lower: Ty,
    pub(super) upper: Ty,
    reason: Reason,
}

impl Ordering<'_> {
    /// Whether a variable has one of the classes of numbers.
    pub(super) fn is_numeric(&self, table: &Table, id: Id) -> bool {
        self.has_one_of(table, id, &self.hierarchy.conventions.numeric)
    }

    fn has_one_of(&self, table: &Table, id: Id, classes: &[Name]) -> bool {
        let node = &self.nodes[id];
        table.kind(node.ty) == Kind::STAR
            && node.colours.iter().any(|colour| colour.is_direct && classes.contains(&colour.class))
    }

    /// Relates a variable to the numbers, unless it is related to some constant already.
    pub(super) fn make_number(&mut self, table: &mut Table, id: Id) -> Outcome {
        let Some(int) = self.hierarchy.place(known::INT).filter(|_| self.is_alive(id)) else {
            return Ok(());
        };
        let reason = self.nodes[id].colours.first().map(|colour| colour.wanted.reason);
        self.join(table, id, int.family, reason.unwrap_or_default())
    }

    /// `Int` in the place of the library's `Integer`. The two have the same values here.
    pub(super) fn without_integer(&self, table: &mut Table, ty: Ty) -> Ty {
        let is_integer = table.view(ty) == Type::Con(known::INTEGER);
        if is_integer && self.hierarchy.conventions.text.is_some() {
            table.named(known::INT, &[])
        } else {
            ty
        }
    }

    /// Whether `lower <= upper` has to wait: in `length xs * x`, it is `x` that should decide the type.
    pub(super) fn should_defer(&mut self, table: &mut Table, lower: Ty, upper: Ty) -> bool {
        if self.numbers != Numbers::Bridged || !matches!(table.view(upper), Type::Var(_)) {
            return false;
        }
        let is_open = matches!(self.head(table, upper), Head::Variable(id) if self.nodes[id].family.is_none());
        is_open
            && match self.head(table, table.spine(lower).0) {
                Head::Member(_) => self.may_reach(table, lower, Side::Above, known::DOUBLE),
                Head::Lone => self.is_instance(table, known::INTEGRAL, lower),
                Head::Variable(_) => false,
            }
    }

    pub(super) fn defer(&mut self, lower: Ty, upper: Ty, reason: Reason) {
        self.deferred.push(Deferred { lower, upper, reason });
    }

    /// Adds the inequalities that have waited, and makes a number of whatever else has arithmetic.
    /// Fractions come first, since a whole number can be coerced to one and not the other way round.
    pub(super) fn decide_numbers(&mut self, table: &mut Table, mark: Mark) -> Outcome {
        if self.numbers == Numbers::Assumed {
            return Ok(());
        }
        let (mut fractions, mut outside, mut wholes) = (Vec::new(), Vec::new(), Vec::new());
        for deferred in self.deferred.split_off(mark.deferred) {
            if self.head(table, table.spine(deferred.lower).0) == Head::Lone {
                outside.push(deferred);
            } else if self.may_reach(table, deferred.lower, Side::Above, known::INT) {
                wholes.push(deferred);
            } else {
                fractions.push(deferred);
            }
        }
        self.add_deferred(table, fractions)?;
        self.make_numbers(table, mark, &FRACTIONAL)?;
        self.add_deferred(table, outside)?;
        self.add_deferred(table, wholes)?;
        self.make_numbers(table, mark, &self.hierarchy.conventions.numeric)
    }

    fn add_deferred(&mut self, table: &mut Table, deferred: Vec<Deferred>) -> Outcome {
        for Deferred { lower, upper, reason } in deferred {
            self.relate_now(table, lower, upper, Demand::below(reason))?;
        }
        self.keep_keys(table)
    }

    fn make_numbers(&mut self, table: &mut Table, mark: Mark, classes: &[Name]) -> Outcome {
        for id in self.own(mark) {
            if self.has_one_of(table, id, classes) {
                self.make_number(table, id)?;
            }
        }
        Ok(())
    }

    /// Relates two types that no edge can relate by a bridge, or else gives their conflict.
    #[cold]
    pub(super) fn bridge(
        &mut self,
        table: &mut Table,
        lower: Ty,
        upper: Ty,
        how: Demand,
    ) -> Outcome {
        let ends = match self.hierarchy.conventions.text.filter(|_| !how.exact) {
            Some(text) => self.ends_of_bridge(table, lower, upper, text),
            None => None,
        };
        let Some((entry, exit, needed)) = ends else {
            return Err(self.clash(table, lower, upper, how.reason));
        };
        if let Some(predicate) = needed {
            self.has_bridged_numbers = true;
            self.require(table, predicate, how.reason)?;
        }
        recurse(|| {
            self.relate(table, lower, entry, how)?;
            self.relate(table, exit, upper, how)
        })
    }

    /// The type that a bridge starts from, the one that it leads to, and the predicate that it needs.
    fn ends_of_bridge(
        &mut self,
        table: &mut Table,
        lower: Ty,
        upper: Ty,
        text: Name,
    ) -> Option<(Ty, Ty, Option<Ty>)> {
        let [text_type, character, int, real] =
            [text, known::CHAR, known::INT, known::DOUBLE].map(|name| table.named(name, &[]));
        let string = table.list(character);
        if self.may_reach(table, lower, Side::Above, text) && self.may_be_string(table, upper) {
            return Some((text_type, string, None));
        }
        if self.may_be_string(table, lower) && self.may_reach(table, upper, Side::Below, text) {
            return Some((string, text_type, None));
        }
        if self.numbers != Numbers::Bridged {
            return None;
        }
        let takes_numbers = self.may_reach(table, upper, Side::Below, known::INT)
            || self.is_outside(table, known::NUM, upper);
        let is_number = self.may_reach(table, lower, Side::Above, known::DOUBLE);
        let (entry, exit, class, outsider) = match table.view(lower) {
            Type::Con(known::FLOAT) if takes_numbers => (lower, real, known::REAL, lower),
            _ if takes_numbers && self.is_outside(table, known::INTEGRAL, lower) => {
                (lower, int, known::INTEGRAL, lower)
            }
            _ if is_number && self.is_outside(table, known::FRACTIONAL, upper) => {
                (real, upper, known::FRACTIONAL, upper)
            }
            _ if is_number && self.is_outside(table, known::NUM, upper) => {
                (int, upper, known::NUM, upper)
            }
            _ => return None,
        };
        Some((entry, exit, Some(table.predicate(class, &[outsider]))))
    }

    /// Whether a type has this class, and no place in the hierarchy.
    fn is_outside(&mut self, table: &mut Table, class: Name, ty: Ty) -> bool {
        self.head(table, table.spine(ty).0) == Head::Lone && self.is_instance(table, class, ty)
    }

    /// Whether the head of `ty` is this constructor, or edges may lead from it to that on this side.
    fn may_reach(&mut self, table: &Table, ty: Ty, side: Side, constructor: Name) -> bool {
        let (head, Some(place)) = (table.spine(ty).0, self.hierarchy.place(constructor)) else {
            return table.head(ty) == Type::Con(constructor);
        };
        let head = self.head(table, head);
        let reaching = self.family(place.family).beyond(place.index, side.opposite());
        match head {
            Head::Member(own) => own.family == place.family && reaching.contains(own.index),
            Head::Variable(id) => {
                let node = &self.nodes[id];
                node.family == Some(place.family as u32) && node.domain.meets(reaching)
            }
            Head::Lone => false,
        }
    }

    fn may_be_string(&mut self, table: &Table, ty: Ty) -> bool {
        let (head, arguments) = table.spine(ty);
        let [element] = *arguments else { return false };
        let mut may_be = |ty: Ty, name: Name| {
            matches!(self.head(table, ty), Head::Variable(id) if self.nodes[id].family.is_none())
                || self.may_reach(table, ty, Side::Above, name)
        };
        may_be(head, known::LIST) && may_be(element, known::CHAR)
    }
}

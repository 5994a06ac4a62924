//! Two simplifications that the thesis lacks. They rest on each pair of types with an upper bound
//! having a least one.
//!
//! In `\x y -> if x > y then x else y`, the comparison and the result each have a variable above those
//! of `x` and `y`. Neither EQDOWN nor EQUP applies, since each has two lower neighbours. But both are
//! as low as they can be at the least upper bound of `x` and `y`, so they are one variable: *twins*.

use rustc_hash::FxHashMap;
use tylab_types::Table;
use tylab_types::limits::recurse;

use super::occurrences::Occurrences;
use super::simplify::Goal;
use super::{Id, Ordering, Outcome};
use crate::bits::Bits;
use crate::hierarchy::Side;

/// The most variables among which twins are looked for.
const TWIN_SEARCH: usize = 1_000;

/// For the variables that are free to move one way, the others at which their paths that way end.
struct Ends {
    side: Side,
    walk: Occurrences,
    of_variable: FxHashMap<Id, Bits>,
    /// The number that stands for each end in those sets.
    numbers: FxHashMap<Id, usize>,
}

impl Ordering<'_> {
    /// Merges the variables that would move to the same bound of the same variables. Says whether
    /// there were any. There must be no cycle among `variables`.
    pub(super) fn merge_twins(
        &mut self,
        table: &mut Table,
        goal: Goal<'_>,
        variables: &[Id],
    ) -> Outcome<bool> {
        if !(2..=TWIN_SEARCH).contains(&variables.len()) {
            return Ok(false);
        }
        for side in Side::BOTH {
            let walk = self.find_occurrences(table, goal)?;
            let (of_variable, numbers) = Default::default();
            let mut ends = Ends { side, walk, of_variable, numbers };
            let (mut seen, mut twins) = (FxHashMap::<Bits, Vec<Id>>::default(), Vec::new());
            for &id in variables {
                let Some(own) = self.ends_of(id, &mut ends).filter(|it| !it.is_empty()) else {
                    continue;
                };
                let others = seen.entry(own).or_default();
                match others.iter().find(|&&other| self.start_alike(id, other, side)) {
                    Some(&twin) => twins.push([twin, id]),
                    None => others.push(id),
                }
            }
            for pair in &twins {
                self.merge_all(table, pair)?;
            }
            if !twins.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `None` if the variable is an end itself.
    fn ends_of(&mut self, id: Id, ends: &mut Ends) -> Option<Bits> {
        if let Some(known) = ends.of_variable.get(&id) {
            return Some(known.clone());
        }
        if !self.is_free_to_move(id, ends.side, ends.walk) {
            return None;
        }
        ends.of_variable.insert(id, Bits::default());
        let mut found = Bits::default();
        for neighbour in self.strict_neighbours(id, ends.side) {
            let next = ends.numbers.len();
            match recurse(|| self.ends_of(neighbour, ends)) {
                Some(further) => found.add(&further),
                None => found.insert(*ends.numbers.entry(neighbour).or_insert(next)),
            }
        }
        ends.of_variable.insert(id, found.clone());
        Some(found)
    }

    /// Whether a variable could be the very bound of its neighbours on one side. It could not if its
    /// domain had a gap there, or if tables or rigid variables had a say.
    fn is_free_to_move(&mut self, id: Id, side: Side, walk: Occurrences) -> bool {
        let node = &self.nodes[id];
        let is_plain = self.family_of(id).is_none_or(|family| {
            family.tables.is_empty()
                && node.domain.is_subset(&family.constructors)
                && family.is_convex(&node.domain)
        });
        is_plain
            && self.is_alive(id)
            && node.birth >= walk.oldest
            && node.partner.is_none()
            && self.may_move(id, side, walk)
            && self.colours_allow(id, side, walk)
    }

    /// Whether two domains begin with the same constants on this side, though one may go further.
    fn start_alike(&self, first: Id, second: Id, side: Side) -> bool {
        let Some(family) = self.family_of(first) else { return true };
        let (first, second) = (&self.nodes[first].domain, &self.nodes[second].domain);
        let start = first.and(&family.reach(second, side));
        !start.is_empty() && start == second.and(&family.reach(first, side))
    }

    /// MOVEDOWN with a constant: a variable that only has to be above some numbers is a number too.
    /// Says whether that narrowed a domain.
    pub(super) fn lower_upper_bounds(
        &mut self,
        table: &mut Table,
        goal: Goal<'_>,
        variables: &[Id],
    ) -> Outcome<bool> {
        let (walk, mut has_changed) = (self.find_occurrences(table, goal)?, false);
        for &id in variables {
            if !self.is_free_to_move(id, Side::Below, walk) {
                continue;
            }
            let neighbours = self.neighbours(id, Side::Below);
            let (Some(family), domain) = (self.family_of(id), &self.nodes[id].domain) else {
                continue;
            };
            let mut below = Bits::from_iter(family.tightest(domain, Side::Above));
            for neighbour in neighbours {
                below.add(&self.nodes[neighbour].domain);
            }
            let enough = family.bounds(&below, Side::Above).and(domain);
            let Some(least) = family.extreme(&enough, Side::Below) else { continue };
            let allowed = family.beyond(least, Side::Below).clone();
            has_changed |= !domain.is_subset(&allowed);
            self.narrow(table, id, &allowed, self.some_reason(id))?;
        }
        Ok(has_changed)
    }
}

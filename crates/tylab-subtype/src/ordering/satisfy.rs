//! Choosing a constant for each variable (section 3.4).

use tylab_types::Table;

use super::trials::Change;
use super::{Conflict, Fault, Id, Mark, Ordering, Outcome};
use crate::bits::Bits;
use crate::codes::MOST_BACKTRACKS;
use crate::hierarchy::Side;

impl Ordering<'_> {
    /// SATISFY, for the variables since `mark`. Each takes its least choice if it has one, and else
    /// its greatest. A component without constants becomes one variable, which any type satisfies.
    pub fn satisfy(&mut self, table: &mut Table, mark: Mark) -> Outcome {
        self.ground(table, &self.own(mark))?;
        self.compact(mark);
        Ok(())
    }

    pub(super) fn ground(&mut self, table: &mut Table, variables: &[Id]) -> Outcome {
        // A variable that takes its greatest choice must not raise one that has a least, or a class.
        let mut in_order = variables.to_vec();
        in_order.sort_by_cached_key(|&id| {
            (self.least_choice(id).is_none(), self.nodes[id].colours.is_empty())
        });
        self.search_for_choices(table, &in_order)?;
        for &id in variables {
            match self.nodes[id].domain.sole() {
                _ if !self.is_alive(id) => {}
                Some(member) => self.fix(table, id, member, self.some_reason(id))?,
                None => {
                    let component = self.component(id);
                    self.merge_all(table, &component)?;
                    // Its edges are now loops.
                    if let Some(id) = self.find(id) {
                        self.nodes[id].edges = Default::default();
                    }
                }
            }
        }
        Ok(())
    }

    /// Narrows each domain to one member. In a semilattice no choice that propagates is ever taken
    /// back, but rigid variables spoil the semilattice.
    fn search_for_choices(&mut self, table: &mut Table, variables: &[Id]) -> Outcome {
        let mut made: Vec<(usize, Vec<usize>, Vec<Change>)> = Vec::new();
        let (mut next, mut backtracks, mut untried) = (0, 0, None);
        while let Some(&id) = variables.get(next) {
            if untried.is_none() && (!self.is_alive(id) || self.nodes[id].domain.len() < 2) {
                next += 1;
                continue;
            }
            let mut choices = untried.take().unwrap_or_else(|| self.choices(id));
            let mut remaining = std::iter::from_fn(|| choices.pop());
            if let Some(changes) =
                remaining.find_map(|it| self.attempt_narrowing(table, id, &Bits::single(it)))
            {
                made.push((next, choices, changes));
                next += 1;
                continue;
            }
            backtracks += 1;
            self.step(table, self.some_reason(id))?;
            let Some((earlier, choices, changes)) =
                made.pop().filter(|_| backtracks <= MOST_BACKTRACKS)
            else {
                let fault = if backtracks > MOST_BACKTRACKS {
                    Fault::TooLarge
                } else {
                    Fault::Unsatisfiable
                };
                return Err(Conflict::new(fault, self.some_reason(id)));
            };
            self.undo(changes);
            (next, untried) = (earlier, Some(choices));
        }
        Ok(())
    }

    fn least_choice(&self, id: Id) -> Option<usize> {
        self.family_of(id)?.extreme(&self.nodes[id].domain, Side::Below)
    }

    /// The members that a variable may be, the best last.
    fn choices(&self, id: Id) -> Vec<usize> {
        let (Some(family), domain) = (self.family_of(id), &self.nodes[id].domain) else {
            return Vec::new();
        };
        let greatest = family.extreme(domain, Side::Above).filter(|_| !self.must_stay_least(id));
        let best = self.least_choice(id).or(greatest);
        let mut choices: Vec<usize> = domain.iter().collect();
        choices.sort_by_key(|&it| (Some(it) == best, family.beyond(it, Side::Above).len()));
        choices
    }

    /// A scheme is closed, so a variable either does without the rigid variables or is settled now.
    pub(super) fn forget_rigids(&mut self, table: &mut Table, variables: &[Id]) -> Outcome {
        if self.extended.is_empty() {
            return Ok(());
        }
        let mut bound_to_them = Vec::new();
        for &id in variables {
            let Some(family) = self.family_of(id) else { continue };
            let constructors = family.constructors.clone();
            if self.attempt_narrowing(table, id, &constructors).is_none() {
                bound_to_them.push(id);
            }
        }
        self.ground(table, &bound_to_them)
    }
}

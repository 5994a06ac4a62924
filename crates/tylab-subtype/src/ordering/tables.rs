//! A coercion into a table keeps the key type.
//!
//! As the thesis has it, `Table Person Text <= Table Patient Text`, and the inverse of the result
//! calls every person a patient. So `f a b <= g c d` also needs `a = c` if `g` is a table. While `g`
//! is a variable that may or may not be one, it is *watched*.

use tylab_types::{Table, Ty};

use super::enrich::Demand;
use super::trials::Change;
use super::{Head, Id, Mark, Ordering, Outcome, Reason};
use crate::hierarchy::Side;

#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub(super) arrow: Ty,
    pub(super) keys: (Ty, Ty),
    reason: Reason,
    /// The keys have been made equal.
    pub(super) is_kept: bool,
}

impl Ordering<'_> {
    pub(super) fn may_be_table(&self, head: Head) -> bool {
        match head {
            Head::Variable(id) => {
                self.family_of(id).is_some_and(|it| it.tables.meets(&self.nodes[id].domain))
            }
            Head::Member(place) => self.family(place.family).tables.contains(place.index),
            Head::Lone => false,
        }
    }

    fn is_table(&self, id: Id) -> bool {
        self.family_of(id).is_some_and(|family| self.nodes[id].domain.is_subset(&family.tables))
    }

    /// Notes that something with the key `keys.0` is coerced to `arrow` with the key `keys.1`.
    pub(super) fn watch(&mut self, table: &Table, arrow: Ty, keys: (Ty, Ty), reason: Reason) {
        let head = self.head(table, arrow);
        if !self.may_be_table(head) || table.resolve(keys.0) == table.resolve(keys.1) {
            return;
        }
        let number = self.watches.len();
        self.watches.push(Watch { arrow, keys, reason, is_kept: false });
        match head {
            Head::Variable(id) if !self.is_table(id) => {
                self.nodes[id].watches.push(number as u32);
                self.watched.push(number);
                self.weight.all += 1;
            }
            _ => self.due.push(number),
        }
    }

    /// Sees whether a variable whose domain has shrunk is now a table.
    pub(super) fn wake(&mut self, id: Id) {
        if !self.nodes[id].watches.is_empty() && self.is_table(id) {
            self.due.extend(self.nodes[id].watches.iter().map(|&it| it as usize));
        }
    }

    /// Makes the keys equal wherever the arrow has turned out to be a table.
    pub(super) fn keep_keys(&mut self, table: &mut Table) -> Outcome {
        while let Some(number) = self.due.pop() {
            let Watch { keys, reason, is_kept, .. } = self.watches[number];
            if !is_kept {
                self.watches[number].is_kept = true;
                self.log(|| Change::Kept(number));
                let kept = self.relate(table, keys.0, keys.1, Demand::equal(reason));
                kept.map_err(|conflict| conflict.in_key())?;
            }
        }
        Ok(())
    }

    /// The variable of a watch that is still to be decided.
    pub(super) fn pending(&mut self, table: &Table, number: usize) -> Option<Id> {
        let Watch { arrow, keys, is_kept, .. } = self.watches[number];
        let head = self.head(table, arrow);
        let is_open = !is_kept && self.may_be_table(head) && !table.equal(keys.0, keys.1);
        if let (true, Head::Variable(id)) = (is_open, head) { Some(id) } else { None }
    }

    pub(super) fn drop_decided_watches(&mut self, table: &Table, mark: Mark) {
        let mut watched = self.watched.split_off(mark.watches);
        watched.retain(|&number| self.pending(table, number).is_some());
        self.watched.append(&mut watched);
    }

    /// Decides the watches of arrows that stay variables: their keys are kept, unless those clash.
    pub(super) fn settle_watches(&mut self, table: &mut Table, mark: Mark) -> Outcome {
        let mut next = mark.watches;
        while let Some(&number) = self.watched.get(next) {
            next += 1;
            let Some(id) = self.pending(table, number) else { continue };
            let keep = |this: &mut Self, _: &mut Table| {
                this.due.push(number);
                Ok(())
            };
            if self.nodes[id].birth >= mark.birth && self.attempt(table, keep).is_none() {
                self.rule_out_tables(table, id, self.watches[number].reason)?;
            }
        }
        self.drop_decided_watches(table, mark);
        Ok(())
    }

    /// Makes an arrow the most general function that it may be.
    pub(super) fn rule_out_tables(&mut self, table: &mut Table, id: Id, reason: Reason) -> Outcome {
        let Some(family) = self.family_of(id) else { return Ok(()) };
        let others = self.nodes[id].domain.without(&family.tables);
        match family.extreme(&others, Side::Above).or(others.iter().next()) {
            Some(member) => self.fix(table, id, member, reason),
            None => Err(self.emptied(table, id, reason)),
        }
    }
}

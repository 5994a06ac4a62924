//! Edges between variables and constants, and what they imply for the domains.
//!
//! A variable that comes to be related to a family may at first be any member of it, which is TOP
//! and BOTTOM. A bound cuts its domain down, and two bounds leave what is beyond both: GLB and LUB.
//! Along `a <= b`, `b` keeps what is above something that `a` may be, and the other way round: MAX
//! and MIN. In a semilattice the ordering is satisfiable as long as no domain is empty.

use tylab_types::{Kind, Table, Ty};

use super::enrich::Demand;
use super::trials::Change;
use super::{Bound, Conflict, Edge, Fault, Head, Id, Ordering, Outcome, Reason};
use crate::bits::Bits;
use crate::hierarchy::{Place, Side};

impl Ordering<'_> {
    /// The nearest constants on one side of a variable, whether they were added or follow.
    pub fn bounds(&mut self, table: &mut Table, variable: Ty, side: Side) -> Vec<Ty> {
        let Head::Variable(id) = self.head(table, variable) else { return Vec::new() };
        let Some(family) = self.family_of(id) else { return Vec::new() };
        let bounds = family.bounds(&self.nodes[id].domain, side).and(&self.visible(id));
        family.tightest(&bounds, side).into_iter().map(|it| family.ty(table, it)).collect()
    }

    /// Adds an edge between two heads that may be related.
    pub(super) fn order(&mut self, table: &mut Table, heads: (Head, Head), how: Demand) -> Outcome {
        match heads {
            (Head::Variable(a), Head::Variable(b)) if a != b => {
                self.connect(table, (a, b), how.reason)?;
                if how.exact { self.connect(table, (b, a), how.reason) } else { Ok(()) }
            }
            (Head::Variable(id), Head::Member(place)) => {
                self.bound(table, id, Side::Above, place, how)
            }
            (Head::Member(place), Head::Variable(id)) => {
                self.bound(table, id, Side::Below, place, how)
            }
            (Head::Member(a), Head::Member(b)) if a != b => {
                let family = self.family(a.family);
                let (a, b) = match family.is_below(a.index, b.index) {
                    true if how.exact => (b, a),
                    true => return Ok(()),
                    false => (a, b),
                };
                let fault = Fault::NotBelow(family.ty(table, a.index), family.ty(table, b.index));
                Err(Conflict::new(fault, how.reason))
            }
            _ => Ok(()),
        }
    }

    fn connect(&mut self, table: &mut Table, (lower, upper): (Id, Id), reason: Reason) -> Outcome {
        let ends = [(lower, Side::Above, upper), (upper, Side::Below, lower)];
        if let Some(family) = self.nodes[lower].family.or(self.nodes[upper].family) {
            self.join(table, lower, family as usize, reason)?;
            self.join(table, upper, family as usize, reason)?;
        }
        for (id, side, to) in ends {
            self.nodes[id].edges[side as usize].push(Edge { to: to as u32, reason });
            self.weight.all += 1;
            self.log(|| Change::Edge(id, side));
        }
        for (id, side, to) in ends {
            let Some(family) = self.family_of(id) else { break };
            let allowed = family.reach(&self.nodes[id].domain, side);
            self.narrow(table, to, &allowed, reason)?;
        }
        Ok(())
    }

    fn bound(
        &mut self,
        table: &mut Table,
        id: Id,
        side: Side,
        place: Place,
        how: Demand,
    ) -> Outcome {
        self.join(table, id, place.family, how.reason)?;
        self.note_bound(id, side, place.index, how.reason);
        match side {
            Side::Below => self.nodes[id].has_source = true,
            Side::Above => self.nodes[id].has_sink |= !how.is_context,
        }
        let allowed = match how.exact {
            true => {
                self.note_bound(id, side.opposite(), place.index, how.reason);
                Bits::single(place.index)
            }
            false => self.family(place.family).beyond(place.index, side.opposite()).clone(),
        };
        self.narrow(table, id, &allowed, how.reason)
    }

    /// Remembers a bound for errors, and for the naive algorithm's schemes.
    pub(super) fn note_bound(&mut self, id: Id, side: Side, member: usize, reason: Reason) {
        let (bounds, member) = (&mut self.nodes[id].bounds, member as u32);
        if !bounds.iter().any(|it| (it.side, it.member) == (side, member)) {
            bounds.push(Bound { side, member, reason });
            self.log(|| Change::Bound(id));
        }
    }

    /// Relates a variable that has no family yet, and all that are related to it, to this one.
    pub(super) fn join(
        &mut self,
        table: &mut Table,
        id: Id,
        family: usize,
        reason: Reason,
    ) -> Outcome {
        if self.nodes[id].family.is_some() {
            return Ok(());
        }
        let has_rigids = !self.family(family).rigids.is_empty();
        let component = self.component(id);
        for &id in &component {
            self.nodes[id].family = Some(family as u32);
            self.give_kind(table, id, self.family(family).kind);
            self.nodes[id].domain = self.visible(id);
            if self.nodes[id].domain.is_empty() {
                return Err(Conflict::new(Fault::Escape(self.family(family).ty(table, 0)), reason));
            }
            if has_rigids {
                self.narrowed.push(id);
            }
        }
        self.propagate(table, reason)?;
        for id in component {
            for colour in self.nodes[id].colours.clone() {
                self.keep_instances(table, id, colour)?;
            }
        }
        Ok(())
    }

    /// A variable of a kind such as `k -> *` takes that of its family, which its coercions need.
    fn give_kind(&mut self, table: &mut Table, id: Id, kind: Kind) {
        let old = self.nodes[id].ty;
        if table.kind(old) != kind {
            let new = table.fresh_at(table.level(), kind);
            if table.bind(old, new).is_ok() {
                self.nodes[id].ty = new;
                self.register(new, id);
            }
        }
    }

    /// The members of its family that are in scope for a variable.
    pub(super) fn visible(&self, id: Id) -> Bits {
        let Some(family) = self.family_of(id) else { return Bits::default() };
        let mut visible = family.constructors.clone();
        let rigids = family.rigids.iter().filter(|(_, birth)| *birth <= self.nodes[id].birth);
        rigids.for_each(|&(member, _)| visible.insert(member));
        visible
    }

    /// Keeps only the `allowed` in a domain, and draws the consequences.
    pub(super) fn narrow(
        &mut self,
        table: &mut Table,
        id: Id,
        allowed: &Bits,
        reason: Reason,
    ) -> Outcome {
        self.cut(table, id, allowed, reason)?;
        self.propagate(table, reason)
    }

    fn cut(&mut self, table: &mut Table, id: Id, allowed: &Bits, reason: Reason) -> Outcome {
        if self.nodes[id].domain.is_subset(allowed) {
            return Ok(());
        }
        let domain = self.nodes[id].domain.and(allowed);
        if domain.is_empty() {
            return Err(self.emptied(table, id, reason));
        }
        let before = std::mem::replace(&mut self.nodes[id].domain, domain);
        self.log(|| Change::Domain(id, before));
        self.narrowed.push(id);
        Ok(())
    }

    pub(super) fn propagate(&mut self, table: &mut Table, reason: Reason) -> Outcome {
        while let Some(id) = self.narrowed.pop() {
            for side in Side::BOTH {
                let count = self.nodes[id].edges[side as usize].len();
                let Some(family) = self.family_of(id).filter(|_| count > 0) else { continue };
                let allowed = family.reach(&self.nodes[id].domain, side);
                table.spend(count as u64);
                for position in 0..count {
                    if let Some(neighbour) = self.neighbour(id, side, position) {
                        self.cut(table, neighbour, &allowed, reason)?;
                    }
                }
            }
            if let Some(partner) = self.partner(id) {
                let allowed = self.analogues(self.nodes[id].family, &self.nodes[id].domain);
                self.cut(table, partner, &allowed, reason)?;
            }
            self.wake(id);
        }
        Ok(())
    }
}

//! Analogous variables (definition 4.2.1). The thesis merges their ranks; here the two are linked.

use tylab_types::{Table, Ty, Type};

use super::enrich::Demand;
use super::{Head, Id, Ordering, Outcome, Reason};
use crate::bits::Bits;
use crate::hierarchy::{Place, Side};

impl Ordering<'_> {
    pub(super) fn as_analogy(&self, table: &Table, predicate: Ty) -> Option<[Ty; 2]> {
        let class = Type::Con(self.hierarchy.conventions.analogy?);
        (table.head(predicate) == class).then(|| (*table.spine(predicate).1).try_into().ok())?
    }

    fn pairs(&self) -> impl Iterator<Item = [Place; 2]> {
        self.hierarchy.analogies.iter().chain(&self.analogies).copied()
    }

    /// The members that are analogous to one of these.
    pub(super) fn analogues(&self, family: Option<u32>, members: &Bits) -> Bits {
        let is_among = |it: &Place| Some(it.family as u32) == family && members.contains(it.index);
        let pairs = self.pairs().flat_map(|[a, b]| [(a, b), (b, a)]);
        pairs.filter(|(own, _)| is_among(own)).map(|(_, other)| other.index).collect()
    }

    /// What does not fit here is left to the class, which then has no instance.
    pub(super) fn link(&mut self, table: &mut Table, pair: [Ty; 2], reason: Reason) -> Outcome {
        let heads = pair.map(|ty| self.head(table, ty));
        for (at, head) in heads.into_iter().enumerate() {
            let (Head::Variable(id), other) = (head, heads[1 - at]) else { continue };
            let fits =
                |it: &[Place; 2]| !matches!(other, Head::Member(place) if place != it[1 - at]);
            let places: Vec<Place> = self.pairs().filter(fits).map(|it| it[at]).collect();
            let Some(family) = places.first().map(|it| it.family) else { return Ok(()) };
            let is_foreign = self.nodes[id].family.is_some_and(|it| it as usize != family);
            if is_foreign || table.kind(pair[at]) != self.family(family).kind {
                return Ok(());
            }
            self.join(table, id, family, reason)?;
            let allowed: Bits = places.iter().map(|it| it.index).collect();
            for side in Side::BOTH {
                let extreme = self.family(family).extreme(&allowed, side);
                if let Some(member) = extreme {
                    self.note_bound(id, side, member, reason);
                }
            }
            self.narrow(table, id, &allowed, reason)?;
        }
        let [Head::Variable(f), Head::Variable(g)] = heads else { return Ok(()) };
        self.pair(table, f, g, reason)?;
        self.pair(table, g, f, reason)?;
        self.keep_keys(table)
    }

    /// A variable has one analogue, so a second must equal the first.
    fn pair(&mut self, table: &mut Table, id: Id, partner: Id, reason: Reason) -> Outcome {
        let Some(earlier) = self.partner(id) else {
            self.nodes[id].partner = Some(partner as u32);
            self.narrowed.push(id);
            return self.propagate(table, reason);
        };
        self.order(table, (Head::Variable(earlier), Head::Variable(partner)), Demand::equal(reason))
    }
}

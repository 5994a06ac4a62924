//! One component of the initial ordering, with its transitive closure.

use std::sync::Arc;

use tylab_types::{Kind, Name, Table, Ty, Variance};

use crate::bits::Bits;

/// A direction in an ordering.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Side {
    /// Towards the subtypes.
    Below,
    /// Towards the supertypes.
    Above,
}

impl Side {
    pub(crate) const BOTH: [Side; 2] = [Side::Below, Side::Above];

    pub(crate) fn opposite(self) -> Side {
        match self {
            Side::Below => Side::Above,
            Side::Above => Side::Below,
        }
    }

    /// `own` and `other`, which is on this side of it, with the lower first.
    pub(crate) fn ascending<T>(self, own: T, other: T) -> (T, T) {
        match self {
            Side::Below => (other, own),
            Side::Above => (own, other),
        }
    }
}

/// A constant of an ordering. Under a signature its variables are constants too.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Member {
    Constructor(Name),
    Rigid(Ty),
}

/// A member by the number of its family, and its position there.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Place {
    pub(crate) family: usize,
    pub(crate) index: usize,
}

/// Constants that edges relate. Sets of them hold their positions.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub(crate) kind: Kind,
    pub(crate) rank: Arc<[Variance]>,
    pub(crate) members: Vec<Member>,
    /// By side and member, all that are equal to it or on that side of it.
    closure: [Vec<Bits>; 2],
    pub(crate) constructors: Bits,
    /// The members into which a coercion must keep the first argument.
    pub(crate) tables: Bits,
    /// The rigid members that are in scope, each with the number of the first variable to see it.
    pub(crate) rigids: Vec<(usize, u32)>,
    /// A member, and the synonym that it is printed as.
    pub(crate) spelling: Option<[Name; 2]>,
}

impl Family {
    pub(crate) fn new(kind: Kind, rank: Arc<[Variance]>) -> Family {
        let (members, closure, constructors, tables, rigids) = Default::default();
        Family { kind, rank, members, closure, constructors, tables, rigids, spelling: None }
    }

    pub(crate) fn add(&mut self, member: Member) -> usize {
        let index = self.members.len();
        self.members.push(member);
        self.closure.iter_mut().for_each(|closure| closure.push(Bits::single(index)));
        if let Member::Constructor(_) = member {
            self.constructors.insert(index);
        }
        index
    }

    /// Adds the edge `lower <= upper`.
    pub(crate) fn connect(&mut self, lower: usize, upper: usize) {
        let below = self.beyond(lower, Side::Below).clone();
        let above = self.beyond(upper, Side::Above).clone();
        below.iter().for_each(|it| self.closure[Side::Above as usize][it].add(&above));
        above.iter().for_each(|it| self.closure[Side::Below as usize][it].add(&below));
    }

    pub(crate) fn ty(&self, table: &mut Table, index: usize) -> Ty {
        match self.members[index] {
            Member::Constructor(name) => {
                let constructor = table.con(name, self.kind);
                let Some([_, synonym]) = self.spelling.filter(|it| it[0] == name) else {
                    return constructor;
                };
                let written = table.con(synonym, self.kind);
                table.alias(written, constructor)
            }
            Member::Rigid(ty) => ty,
        }
    }

    /// The constructors among `set`.
    pub(crate) fn names(&self, set: &Bits) -> Vec<Name> {
        let name = |index: usize| match self.members[index] {
            Member::Constructor(name) => Some(name),
            Member::Rigid(_) => None,
        };
        set.iter().filter_map(name).collect()
    }

    /// `member`, and all on this side of it.
    pub(crate) fn beyond(&self, member: usize, side: Side) -> &Bits {
        &self.closure[side as usize][member]
    }

    pub(crate) fn is_below(&self, lower: usize, upper: usize) -> bool {
        self.beyond(lower, Side::Above).contains(upper)
    }

    /// All that are on this side of some member of `set`.
    pub(crate) fn reach(&self, set: &Bits, side: Side) -> Bits {
        let mut reached = Bits::default();
        for member in set.iter() {
            if !reached.contains(member) {
                reached.add(self.beyond(member, side));
            }
        }
        reached
    }

    /// All that are on this side of every member of `set`.
    pub(crate) fn bounds(&self, set: &Bits, side: Side) -> Bits {
        let mut members = set.iter();
        let first = members.next().map(|it| self.beyond(it, side).clone()).unwrap_or_default();
        members.fold(first, |bounds, member| bounds.and(self.beyond(member, side)))
    }

    /// Whether `set` has every member that lies between two of its own.
    pub(crate) fn is_convex(&self, set: &Bits) -> bool {
        self.reach(set, Side::Above).and(&self.reach(set, Side::Below)).is_subset(set)
    }

    /// The least or the greatest of `set`.
    pub(crate) fn extreme(&self, set: &Bits, side: Side) -> Option<usize> {
        set.iter().find(|&member| set.is_subset(self.beyond(member, side.opposite())))
    }

    /// Those of some bounds on this side that no other of them implies.
    pub(crate) fn tightest(&self, bounds: &Bits, side: Side) -> Vec<usize> {
        let is_needed = |&bound: &usize| {
            let is_alike = |other| other >= bound && self.beyond(bound, side).contains(other);
            self.beyond(bound, side.opposite()).and(bounds).iter().all(is_alike)
        };
        bounds.iter().filter(is_needed).collect()
    }
}

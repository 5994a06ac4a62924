//! Union-find on ena, for the algorithms that keep their own graph of variables.

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};

/// Classes of numbers, each known by the member that its last merge kept.
#[derive(Default)]
pub struct UnionFind(InPlaceUnificationTable<Member>);

#[derive(Clone, Copy, PartialEq, Debug)]
struct Member(u32);

/// The member that stands for a class. ena chooses its roots by rank, and so may choose another.
#[derive(Clone, Copy, Debug)]
struct Leader(u32);

impl UnifyKey for Member {
    type Value = Leader;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Member {
        Member(index)
    }

    fn tag() -> &'static str {
        "Member"
    }
}

impl UnifyValue for Leader {
    type Error = NoError;

    fn unify_values(kept: &Leader, _: &Leader) -> Result<Leader, NoError> {
        Ok(*kept)
    }
}

impl UnionFind {
    /// The member that stands for the class of `member`. A number that was never merged is alone.
    #[inline]
    pub fn leader(&mut self, member: u32) -> u32 {
        if (member as usize) < self.0.len() { self.0.probe_value(Member(member)).0 } else { member }
    }

    /// Puts the class of `merged` into that of `kept`, whose leader stays.
    pub fn merge(&mut self, kept: u32, merged: u32) {
        for member in self.0.len() as u32..=kept.max(merged) {
            self.0.new_key(Leader(member));
        }
        self.0.union(Member(kept), Member(merged));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kept_leader_stays_whichever_class_is_larger() {
        let mut classes = UnionFind::default();
        classes.merge(1, 2);
        classes.merge(1, 3);
        classes.merge(7, 2);
        assert_eq!([1, 2, 3, 5, 7, 9].map(|it| classes.leader(it)), [7, 7, 7, 5, 7, 9]);
    }
}

//! Disjoint sets of numbers, for equivalence groups and for the parts of a problem.

/// Union-find in which the least member of a set stands for it.
pub(crate) struct DisjointSets(Vec<usize>);

impl DisjointSets {
    /// Each number below `count` in a set of its own.
    pub(crate) fn new(count: usize) -> DisjointSets {
        DisjointSets((0..count).collect())
    }

    pub(crate) fn leader(&mut self, mut member: usize) -> usize {
        let parents = &mut self.0;
        while parents[member] != member {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }
        member
    }

    /// Joins two sets, unless they are one. Gives the leader that stays and the one that goes.
    pub(crate) fn merge(&mut self, left: usize, right: usize) -> Option<(usize, usize)> {
        let (left, right) = (self.leader(left), self.leader(right));
        let (kept, merged) = (left.min(right), left.max(right));
        self.0[merged] = kept;
        (kept != merged).then_some((kept, merged))
    }
}

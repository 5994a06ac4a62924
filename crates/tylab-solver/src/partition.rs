//! Splitting a problem into parts that share no variable (section 7.4.2).

use rustc_hash::FxHashMap;
use tylab_infer::UnionFind;
use tylab_types::{Table, Ty};

use crate::{Constraint, Item, Problem, SchemeVariable};

/// The parts may have so many constraints, beside eight times those of the whole.
const SPARE_CONSTRAINTS: usize = 100_000;

/// What keeps two constraints in one part.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Parts {
    /// A type variable or a scheme variable: the thesis's algorithm Independent.
    Independent,
    /// A type variable, or the scheme variable of a group that may share one with its surroundings.
    /// The part that finds a closed scheme comes before those that use it: algorithm Topological.
    Ordered,
}

#[derive(PartialEq, Eq, Hash)]
enum Shared {
    Type(Ty),
    Scheme(SchemeVariable),
}

impl<R: Clone> Problem<R> {
    /// The parts, in an order in which they can be solved. Each has its own copy of the scopes
    /// around its constraints, so a problem whose many parts lie in deep scopes stays whole.
    pub fn partition(&self, table: &Table, parts: Parts) -> Vec<Problem<R>> {
        let mut members: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for (position, leader) in self.leaders(table, parts) {
            members.entry(leader).or_default().push(position);
        }
        let mut members: Vec<Vec<usize>> = members.into_values().collect();
        members.sort_by_key(|part| part.last().copied());
        let scopes = self.innermost_scopes();
        let mut room = 8 * self.items().len() + SPARE_CONSTRAINTS;
        let parts = members.iter().map(|part| {
            let part = self.with_scopes(part, &scopes);
            room = room.checked_sub(part.items().len())?;
            Some(part)
        });
        parts.collect::<Option<_>>().unwrap_or_else(|| vec![self.clone()])
    }

    /// Each constraint that mentions something, and the one that stands for its part.
    fn leaders(&self, table: &Table, parts: Parts) -> Vec<(usize, usize)> {
        let mut sets = UnionFind::default();
        let mut first_mention: FxHashMap<Shared, usize> = FxHashMap::default();
        let (mut placed, mut depth) = (Vec::new(), 0usize);
        for (at, Item { constraint, .. }) in self.items().iter().enumerate() {
            let mut schemes = constraint.scheme_variables();
            match *constraint {
                Constraint::Enter(_) => depth += 1,
                Constraint::Leave => depth = depth.saturating_sub(1),
                Constraint::Generalise { restricted, .. } => {
                    depth = depth.saturating_sub(1);
                    if parts == Parts::Ordered && depth == 0 && !restricted {
                        schemes.clear();
                    }
                }
                _ => schemes.retain(|&mut it| first_mention.contains_key(&Shared::Scheme(it))),
            }
            if matches!(constraint, Constraint::Enter(_) | Constraint::Leave) {
                continue;
            }
            placed.push(at);
            let types = table.open_variables(&constraint.types()).into_iter().map(Shared::Type);
            for shared in types.chain(schemes.into_iter().map(Shared::Scheme)) {
                sets.merge(*first_mention.entry(shared).or_insert(at) as u32, at as u32);
            }
        }
        placed.into_iter().map(|at| (at, sets.leader(at as u32) as usize)).collect()
    }

    fn with_scopes(&self, part: &[usize], scopes: &[Option<usize>]) -> Problem<R> {
        let leave = || Item::bare(Constraint::Leave, Default::default());
        let (mut items, mut open) = (Vec::new(), Vec::new());
        for &at in part {
            let outward = std::iter::successors(scopes[at], |&start| scopes[start]);
            let missing: Vec<usize> =
                outward.take_while(|it| open.binary_search(it).is_err()).collect();
            let shared = missing.last().map_or(scopes[at], |&start| scopes[start]);
            while open.last().copied() != shared && open.pop().is_some() {
                items.push(leave());
            }
            open.extend(missing.iter().rev());
            items.extend(missing.iter().rev().chain([&at]).map(|&it| self[it].clone()));
            if self[at].constraint.is_structural() {
                open.pop();
            }
        }
        items.extend(open.iter().map(|_| leave()));
        Problem::part(items)
    }
}

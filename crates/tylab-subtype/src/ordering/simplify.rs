//! Simplification with respect to a type (section 3.5).
//!
//! A variable that never occurs left in the type may as well be as low as it can, so if it has one
//! nearest lower neighbour it becomes that: EQDOWN. EQUP is the dual. Both are written once, with
//! the direction as a parameter.

use tylab_types::{Table, Ty};

use super::occurrences::Occurrences;
use super::{Head, Id, Ids, Mark, Ordering, Outcome, State};
use crate::bits::Bits;
use crate::hierarchy::{Place, Side};

/// A part with no more variables and edges than this is simplified after every application.
const SMALL: usize = 128;
/// How many edges are followed to see whether a path joins two variables.
const PATH_SEARCH: usize = 256;
/// The most variables among which one is looked for that subsumes another.
const SUBSUMPTION_SEARCH: usize = 64;

/// A rule of theorem 3.5.4.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Rule {
    /// The variable becomes the neighbour that is below all its others above.
    EqUp,
    /// The variable becomes the neighbour that is above all its others below.
    EqDown,
    /// The variable is put above this one, which is below all that are above it.
    MoveUp(Ty),
    /// The variable is put below this one, which is above all that are below it.
    MoveDown(Ty),
}

/// What is being simplified.
#[derive(Clone, Copy)]
pub(super) struct Goal<'t> {
    pub(super) mark: Mark,
    pub(super) types: &'t [Ty],
    /// No more inequalities will come, so a watched arrow may be made a table.
    pub(super) is_last: bool,
}

impl Ordering<'_> {
    /// SIMPLIFY, for the variables since `mark`, when nothing more will be added to them. What is
    /// left has the same instances of `types`, up to coercion.
    pub fn simplify(&mut self, table: &mut Table, mark: Mark, types: &[Ty]) -> Outcome {
        let goal = Goal { mark, types, is_last: true };
        let mut variables = self.own(mark);
        self.merge_unranked(table, &variables)?;
        self.settle_arrows(table, goal, &mut variables)?;
        self.reduce(table, goal, &mut variables, |_, _| true)?;
        while self.simplify_further(table, goal, &variables)? {
            self.reduce(table, goal, &mut variables, |_, _| true)?;
        }
        self.compact(mark);
        Ok(())
    }

    /// Applies the first of the costlier rules that changes anything, and says whether one did.
    fn simplify_further(
        &mut self,
        table: &mut Table,
        goal: Goal<'_>,
        variables: &[Id],
    ) -> Outcome<bool> {
        if self.subsume(table, goal, variables)? {
            return Ok(true);
        }
        if self.merge_twins(table, goal, variables)? {
            return Ok(true);
        }
        if self.is_for_reading {
            self.lower_upper_bounds(table, goal, variables)
        } else {
            Ok(false)
        }
    }

    /// SIMPLIFY after an application of type `ty`. Older variables count as both left and right.
    pub(crate) fn simplify_application(
        &mut self,
        table: &mut Table,
        mark: Mark,
        ty: Ty,
    ) -> Outcome {
        let (goal, mut variables) = (Goal { mark, types: &[ty], is_last: false }, self.own(mark));
        self.reduce(table, goal, &mut variables, |_, _| true)?;
        self.compact(mark);
        Ok(())
    }

    /// Whether the part since `mark` has new variables, and is small or has doubled. That keeps the
    /// work on one large definition linear.
    pub(crate) fn is_worth_simplifying(&self, mark: Mark) -> bool {
        let all = self.weight.all - mark.weight.all;
        let old = self.weight.simplified - mark.weight.simplified;
        all > old && (all <= SMALL || all >= 2 * old)
    }

    /// Applies one rule to one variable, if its conditions hold with respect to `types`.
    pub fn apply(
        &mut self,
        table: &mut Table,
        rule: Rule,
        variable: Ty,
        types: &[Ty],
    ) -> Outcome<bool> {
        let Head::Variable(id) = self.head(table, variable) else { return Ok(false) };
        let walk =
            self.find_occurrences(table, Goal { mark: Mark::default(), types, is_last: false })?;
        let (side, target) = match rule {
            Rule::EqUp => (Side::Above, None),
            Rule::EqDown => (Side::Below, None),
            Rule::MoveUp(target) => (Side::Above, Some(target)),
            Rule::MoveDown(target) => (Side::Below, Some(target)),
        };
        let Some(target) = target else {
            return if self.may_move(id, side, walk) {
                self.equate_with_nearest(table, id, side)
            } else {
                Ok(false)
            };
        };
        let head = self.head(table, target);
        if !(self.may_move(id, side, walk)
            && self.admits(id, head)
            && self.is_within(id, side, head))
        {
            return Ok(false);
        }
        let (lower, upper) = side.opposite().ascending(variable, target);
        self.enrich(table, lower, upper, self.some_reason(id)).map(|()| true)
    }

    /// The variables that only what was made since `mark` can mention.
    pub(super) fn own(&self, mark: Mark) -> Vec<Id> {
        let is_own = |&id: &Id| self.is_alive(id) && self.nodes[id].birth >= mark.birth;
        self.live[mark.live..].iter().copied().filter(is_own).collect()
    }

    pub(super) fn compact(&mut self, mark: Mark) {
        let mut kept = mark.live;
        for at in mark.live..self.live.len() {
            self.live[kept] = self.live[at];
            kept += usize::from(self.is_alive(self.live[at]));
        }
        self.live.truncate(kept);
        let weight = |node: &super::Node| match node.birth >= mark.birth {
            true => 1 + node.edges[0].len() + node.edges[1].len(),
            false => 1,
        };
        let variables: usize =
            self.live[mark.live..].iter().map(|&id| weight(&self.nodes[id])).sum();
        let waiting = self.watched.len() - mark.watches + self.dependent.len() - mark.dependent;
        let left = variables + waiting;
        self.weight.all = mark.weight.all + left;
        self.weight.simplified = mark.weight.simplified + left;
    }

    /// The kinds of function are decided first, since they say which keys must stay as they are.
    pub(super) fn settle_arrows(
        &mut self,
        table: &mut Table,
        goal: Goal<'_>,
        variables: &mut Vec<Id>,
    ) -> Outcome {
        self.drop_decided_watches(table, goal.mark);
        if self.watched.len() == goal.mark.watches {
            return Ok(());
        }
        let is_chosen = |this: &Self, id: Id| match this.algorithm {
            crate::Algorithm::Improved => {
                this.family_of(id).is_some_and(|it| !it.tables.is_empty())
            }
            crate::Algorithm::Naive => this.is_watched(id),
        };
        self.collapse_cycles(table, variables)?;
        self.reduce(table, goal, variables, is_chosen)?;
        self.settle_watches(table, goal.mark)
    }

    fn is_watched(&self, id: Id) -> bool {
        !self.nodes[id].watches.is_empty() && self.may_be_table(Head::Variable(id))
    }

    /// Applies EQDOWN and EQUP to the chosen variables until neither applies.
    pub(super) fn reduce(
        &mut self,
        table: &mut Table,
        goal: Goal<'_>,
        variables: &mut Vec<Id>,
        is_chosen: impl Fn(&Self, Id) -> bool,
    ) -> Outcome {
        loop {
            let walk = self.find_occurrences(table, goal)?;
            let mut has_changed = false;
            let (upwards, downwards) = (variables.iter(), variables.iter().rev());
            // An arrow that rises loses its watches, and one that sinks may have to keep its keys.
            let watched =
                upwards.clone().filter(|&&id| self.is_watched(id)).map(|&id| (id, Side::Above));
            let watched: Vec<_> = watched.rev().collect();
            let others =
                upwards.map(|&id| (id, Side::Below)).chain(downwards.map(|&id| (id, Side::Above)));
            for (id, side) in watched.into_iter().chain(others) {
                if self.is_alive(id)
                    && self.nodes[id].birth >= goal.mark.birth
                    && is_chosen(self, id)
                {
                    has_changed |= self.eliminate(table, id, side, walk)?;
                }
            }
            table.spend(variables.len() as u64);
            has_changed |= self.collapse_cycles(table, variables)?;
            if !has_changed || variables.is_empty() {
                return Ok(());
            }
        }
    }

    fn eliminate(
        &mut self,
        table: &mut Table,
        id: Id,
        side: Side,
        walk: Occurrences,
    ) -> Outcome<bool> {
        if let Some(member) = self.nodes[id].domain.sole() {
            return self.fix(table, id, member, self.some_reason(id)).map(|()| true);
        }
        if !(self.may_move(id, side, walk) && self.colours_allow(id, side, walk)) {
            return Ok(false);
        }
        if self.equate_with_nearest(table, id, side)? {
            return Ok(true);
        }
        // Any type will do for a variable that nothing mentions.
        let is_idle = self.nodes[id].family.is_none()
            && self.nodes[id].colours.is_empty()
            && self.may_move(id, side.opposite(), walk);
        if is_idle && Side::BOTH.iter().all(|&side| self.neighbours(id, side).is_empty()) {
            self.nodes[id].state = State::Gone;
        }
        Ok(false)
    }

    /// Whether moving a variable this way makes the types no worse. Analogous variables move together.
    pub(super) fn may_move(&mut self, id: Id, side: Side, walk: Occurrences) -> bool {
        let occurs = |this: &Self, id: Id| {
            let (seen, sides) = this.nodes[id].occurrence;
            seen == walk.number && sides[side as usize]
        };
        let Some(partner) = self.partner(id) else { return !occurs(self, id) };
        let is_held = self.nodes[partner].birth < walk.oldest
            || !self.strict_neighbours(partner, side).is_empty();
        !(occurs(self, id) || occurs(self, partner) || is_held)
    }

    /// EQDOWN or EQUP, for a variable that may move.
    fn equate_with_nearest(&mut self, table: &mut Table, id: Id, side: Side) -> Outcome<bool> {
        let neighbours = self.strict_neighbours(id, side);
        let nearest = match neighbours.split_first() {
            None => self.family_of(id).zip(self.nodes[id].family).and_then(|(family, number)| {
                let index = family.extreme(&self.nodes[id].domain, side)?;
                Some(Head::Member(Place { family: number as usize, index }))
            }),
            Some((&first, others)) => self.nearest(id, side, first, others).map(Head::Variable),
        };
        nearest.map_or(Ok(false), |target| self.substitute(table, id, target).map(|()| true))
    }

    /// The neighbour from which all the others lie further out.
    fn nearest(&mut self, id: Id, side: Side, first: Id, others: &[Id]) -> Option<Id> {
        let is_nearer = |this: &mut Self, near: Id, far: Id| this.is_beyond(near, side, far);
        let nearest = others
            .iter()
            .fold(first, |best, &it| if is_nearer(self, it, best) { it } else { best });
        let mut all = std::iter::once(&first).chain(others);
        (self.admits(id, Head::Variable(nearest)) && all.all(|&it| is_nearer(self, nearest, it)))
            .then_some(nearest)
    }

    /// If `target` would make a table whose keys clash, the variable becomes a plain function.
    fn substitute(&mut self, table: &mut Table, id: Id, target: Head) -> Outcome {
        let reason = self.some_reason(id);
        if self.is_watched(id) || self.nodes[id].partner.is_some() {
            let domain = self.domain(target);
            if self.attempt_narrowing(table, id, &domain).is_none() {
                return self.rule_out_tables(table, id, reason);
            }
        }
        match target {
            Head::Variable(into) => self.merge(table, id, into),
            Head::Member(place) => self.fix(table, id, place.index, reason),
            Head::Lone => Ok(()),
        }
    }

    fn domain(&self, head: Head) -> Bits {
        match head {
            Head::Variable(id) => self.nodes[id].domain.clone(),
            Head::Member(place) => Bits::single(place.index),
            Head::Lone => Bits::default(),
        }
    }

    /// Whether `target` is within the constant bounds of a variable.
    fn admits(&self, id: Id, target: Head) -> bool {
        let node = &self.nodes[id];
        match target {
            Head::Variable(other) => {
                self.nodes[other].family == node.family
                    && self.nodes[other].domain.is_subset(&node.domain)
            }
            Head::Member(it) => {
                node.family == Some(it.family as u32) && node.domain.contains(it.index)
            }
            Head::Lone => false,
        }
    }

    /// Whether all the variables on one side of `id` are on that side of `target` too.
    fn is_within(&mut self, id: Id, side: Side, target: Head) -> bool {
        self.strict_neighbours(id, side).into_iter().all(|neighbour| match target {
            Head::Variable(target) => self.is_beyond(target, side, neighbour),
            Head::Member(Place { family, index }) => {
                self.nodes[neighbour].domain.is_subset(self.family(family).beyond(index, side))
            }
            Head::Lone => false,
        })
    }

    /// The neighbours that no constant separates from `id`.
    pub(super) fn strict_neighbours(&mut self, id: Id, side: Side) -> Ids {
        let mut neighbours = self.neighbours(id, side);
        if let Some(family) = self.family_of(id).filter(|_| !neighbours.is_empty()) {
            let bounds = family.bounds(&self.nodes[id].domain, side);
            neighbours.retain(|it| !self.is_past(*it, &bounds, side));
        }
        neighbours
    }

    /// Whether all that a variable may be is on this side of one of the constants.
    fn is_past(&self, id: Id, constants: &Bits, side: Side) -> bool {
        let is_past = |family: &crate::hierarchy::Family| {
            constants.iter().any(|it| self.nodes[id].domain.is_subset(family.beyond(it, side)))
        };
        self.family_of(id).is_some_and(is_past)
    }

    /// Whether `far` is known to be on this side of `near`.
    fn is_beyond(&mut self, near: Id, side: Side, far: Id) -> bool {
        let bounds = self.family_of(near).map(|it| it.bounds(&self.nodes[near].domain, side));
        near == far
            || bounds.is_some_and(|it| self.is_past(far, &it, side))
            || self.search(near, side, far).or_else(|| self.search(far, side.opposite(), near))
                == Some(true)
    }

    /// Whether a path leads from `start` to `end`, unless that takes too long to find out.
    fn search(&mut self, start: Id, side: Side, end: Id) -> Option<bool> {
        let (walk, mut fuel) = (self.start_walk(), PATH_SEARCH);
        let mut pending = Ids::from_slice(&[start]);
        while let Some(id) = pending.pop() {
            fuel = fuel.checked_sub(self.nodes[id].edges[side as usize].len())?;
            for position in 0..self.nodes[id].edges[side as usize].len() {
                match self.neighbour(id, side, position) {
                    Some(next) if next == end => return Some(true),
                    next => pending.extend(next.filter(|&it| self.first_visit(it, walk))),
                }
            }
        }
        Some(false)
    }

    /// Fuh and Mishra's G-subsumption, which is MOVEUP and then EQDOWN: a variable that is absent from
    /// the types becomes anything that lies between all its neighbours.
    fn subsume(&mut self, table: &mut Table, goal: Goal<'_>, variables: &[Id]) -> Outcome<bool> {
        if variables.is_empty() {
            return Ok(false);
        }
        let (walk, mut has_changed) = (self.find_occurrences(table, goal)?, false);
        for &id in variables {
            let is_own = self.is_alive(id) && self.nodes[id].birth >= goal.mark.birth;
            if !is_own || !Side::BOTH.iter().all(|&side| self.may_move(id, side, walk)) {
                continue;
            }
            if self.must_stay_least(id) {
                continue;
            }
            let fits = |this: &mut Self, it| {
                this.admits(id, it) && Side::BOTH.iter().all(|&side| this.is_within(id, side, it))
            };
            if let Some(target) = self.nearby(id).into_iter().find(|&it| fits(self, it)) {
                self.substitute(table, id, target)?;
                has_changed = true;
            }
        }
        Ok(has_changed)
    }

    /// The constants that a variable may be, and the variables that are a few edges away.
    fn nearby(&mut self, id: Id) -> Vec<Head> {
        let (walk, mut near, mut next) = (self.start_walk(), vec![id], 0);
        self.nodes[id].visit = walk;
        while let Some(&at) = near.get(next).filter(|_| near.len() < SUBSUMPTION_SEARCH) {
            for side in Side::BOTH {
                for position in 0..self.nodes[at].edges[side as usize].len().min(SUBSUMPTION_SEARCH)
                {
                    near.extend(
                        self.neighbour(at, side, position).filter(|&it| self.first_visit(it, walk)),
                    );
                }
            }
            next += 1;
        }
        let family = self.nodes[id].family.unwrap_or_default() as usize;
        let constants =
            self.nodes[id].domain.iter().map(|index| Head::Member(Place { family, index }));
        constants.chain(near[1..].iter().copied().map(Head::Variable)).collect()
    }
}

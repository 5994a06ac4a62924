//! Left and right occurrences (definition 1.4.6). Left holds a variable from sinking, and right
//! from rising.

use tylab_types::limits::recurse;
use tylab_types::{Table, Ty, Variance};

use super::simplify::Goal;
use super::{Head, Ordering, Outcome, Reason};

/// A walk that has marked the variables of the types.
#[derive(Clone, Copy)]
pub(super) struct Occurrences {
    pub(super) number: u32,
    /// Variables born before this may occur anywhere.
    pub(super) oldest: u32,
    /// Whether the types are those of a whole binding, so that no more inequalities will come.
    pub(super) is_last: bool,
}

impl Ordering<'_> {
    const RIGHT: [bool; 2] = [false, true];
    const BOTH: [bool; 2] = [true, true];

    /// Marks the variables that occur.
    pub(super) fn find_occurrences(
        &mut self,
        table: &mut Table,
        goal: Goal<'_>,
    ) -> Outcome<Occurrences> {
        let walk = self.start_walk();
        goal.types.iter().try_for_each(|&ty| self.occurs(table, ty, Self::RIGHT, walk))?;
        for at in goal.mark.dependent..self.dependent.len() {
            let predicate = self.dependent[at].predicate;
            for variable in table.open_variables(&[predicate]) {
                self.occurs(table, variable, Self::RIGHT, walk)?;
            }
            for ty in self.decided_by(table, predicate) {
                self.occurs(table, ty, Self::BOTH, walk)?;
            }
        }
        if !goal.is_last {
            self.drop_decided_watches(table, goal.mark);
            for at in goal.mark.watches..self.watched.len() {
                let watch = self.watches[self.watched[at]];
                self.occurs(table, watch.arrow, [true, false], walk)?;
                self.occurs(table, watch.keys.0, Self::BOTH, walk)?;
                self.occurs(table, watch.keys.1, Self::BOTH, walk)?;
            }
        }
        Ok(Occurrences { number: walk, oldest: goal.mark.birth, is_last: goal.is_last })
    }

    fn occurs(&mut self, table: &Table, ty: Ty, [left, right]: [bool; 2], walk: u32) -> Outcome {
        self.step(table, Reason::default())?;
        let (head_type, arguments) = table.spine(ty);
        let head = self.head(table, head_type);
        if let Head::Variable(id) = head {
            let (seen, sides) = &mut self.nodes[id].occurrence;
            *sides =
                if *seen == walk { [sides[0] | left, sides[1] | right] } else { [left, right] };
            *seen = walk;
        }
        if arguments.is_empty() {
            return Ok(());
        }
        let (rank, has_key) = (self.rank(table, head_type), self.may_be_table(head));
        arguments.iter().enumerate().try_for_each(|(position, &argument)| {
            let sides = match rank.at(position) {
                _ if has_key && position == 0 => Self::BOTH,
                Variance::Covariant => [left, right],
                Variance::Contravariant => [right, left],
                Variance::Invariant => Self::BOTH,
            };
            recurse(|| self.occurs(table, argument, sides, walk))
        })
    }
}

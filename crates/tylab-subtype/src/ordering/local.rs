//! Generalising a local function that mentions a variable from around it.
//!
//! The thesis's schemes are closed, so there such a function has one type. Here its scheme may have
//! inequalities with the outer variables: in `\n -> let add x = x + n in …`, `add` has the type
//! `forall a. (n <= a, a <= Real) => a -> a`.
//!
//! That is sound as long as `n` can never be expanded to a larger type, and a variable that is related
//! to constants never is. Otherwise the variables related to `n` will share its shape, so they stay
//! monomorphic, as in Haskell. They are *held*: they become variables of the enclosing binding.

use tylab_types::{Table, Ty};

use super::{Context, Head, Id, Mark, Numbers, Ordering, Outcome, State};
use crate::hierarchy::Side;

impl Ordering<'_> {
    /// The start of a local binding group. It uses up the number of a variable, for those that are held.
    pub(crate) fn local_mark(&mut self, table: &mut Table) -> Mark {
        let unused = self.add(table.fresh(), self.nodes.len() as u32);
        self.nodes[unused].state = State::Gone;
        self.mark()
    }

    /// [`Ordering::generalise`], from a [local mark](Self::local_mark). The group is *open* if it
    /// mentions a monomorphic variable.
    pub(crate) fn generalise_local(
        &mut self,
        table: &mut Table,
        mark: Mark,
        types: &[Ty],
        is_open: bool,
    ) -> Outcome<Context> {
        self.improve(table, mark)?;
        let mut held = Vec::new();
        if is_open {
            held = self.tied_to_outside(table, mark)?;
        }
        // Only the enclosing binding can tell which kind of number these are.
        if self.numbers == Numbers::Bridged {
            let waiting = Vec::from_iter(self.deferred[mark.deferred..].iter().map(|it| it.upper));
            held.extend(self.variables_of(table, &waiting));
        }
        self.hold(mark, held);
        self.generalise_part(table, mark, types, true)
    }

    /// The variables since `mark` that a scheme could not quantify over.
    fn tied_to_outside(&mut self, table: &mut Table, mark: Mark) -> Outcome<Vec<Id>> {
        let mut own = self.own(mark);
        self.collapse_cycles(table, &mut own)?;
        self.drop_decided_watches(table, mark);
        let mut undecided =
            Vec::from_iter(self.dependent[mark.dependent..].iter().map(|it| it.predicate));
        for watch in self.watched[mark.watches..].iter().map(|&number| self.watches[number]) {
            undecided.extend([watch.arrow, watch.keys.0, watch.keys.1]);
        }
        let mut tied = self.variables_of(table, &undecided);
        for id in own {
            let [below, above] = Side::BOTH.map(|side| self.outer_neighbours(id, side, mark));
            let is_tied = match self.family_of(id) {
                None => !(below.is_empty() && above.is_empty()),
                Some(family) => !self.nodes[id].domain.is_subset(&family.constructors),
            };
            if is_tied || self.nodes[id].partner.is_some() {
                tied.push(id);
            }
        }
        Ok(tied)
    }

    fn variables_of(&mut self, table: &Table, types: &[Ty]) -> Vec<Id> {
        let variable = |ty| match self.head(table, ty) {
            Head::Variable(id) => Some(id),
            _ => None,
        };
        table.open_variables(types).into_iter().filter_map(variable).collect()
    }

    /// Gives variables to the enclosing binding, with all those that must then go with them.
    fn hold(&mut self, mark: Mark, mut pending: Vec<Id>) {
        loop {
            while let Some(id) = pending.pop() {
                if self.nodes[id].birth < mark.birth {
                    continue;
                }
                self.nodes[id].birth = mark.birth - 1;
                if self.nodes[id].family.is_none() {
                    for side in Side::BOTH {
                        pending.extend(self.neighbours(id, side));
                    }
                }
            }
            // Edges in both directions stand for an equality, which no scheme can state.
            for id in self.own(mark) {
                let [below, above] = Side::BOTH.map(|side| self.outer_neighbours(id, side, mark));
                if below.iter().any(|neighbour| above.contains(neighbour)) {
                    pending.push(id);
                }
            }
            if pending.is_empty() {
                return;
            }
        }
    }

    /// The neighbours of a variable that are older than `mark`.
    pub(super) fn outer_neighbours(&mut self, id: Id, side: Side, mark: Mark) -> Vec<Id> {
        let neighbours = self.neighbours(id, side).into_iter();
        neighbours.filter(|&neighbour| self.nodes[neighbour].birth < mark.birth).collect()
    }

    /// Whether a variable belongs to a binding around the one that started at `mark`.
    pub(super) fn is_outer(&self, variable: Ty, mark: Mark) -> bool {
        self.id(variable).is_some_and(|id| self.nodes[id].birth < mark.birth)
    }
}

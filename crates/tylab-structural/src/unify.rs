//! Circular unification of rows. It never fails: a conflict is a slot both present and forbidden.

use smallvec::SmallVec;

use crate::store::{Cell, CellId, Cells, Row, State, Store, Ty};

type Pending = SmallVec<[(Ty, Ty); 8]>;

/// So many types join a [`Merger`] one by one.
const FEW: usize = 64;

/// Types that are all to be unified. Unifying costs the size of both rows, so one row that takes
/// in thousands of constructors one by one would take quadratic time. Past the first few, types are
/// therefore unified with others that stand for as many, as in a merge sort.
pub(crate) struct Merger {
    whole: Ty,
    count: usize,
    parts: Vec<Ty>,
}

impl Merger {
    pub(crate) fn of(first: Ty) -> Merger {
        Merger { whole: first, count: 0, parts: Vec::new() }
    }

    pub(crate) fn add(&mut self, store: &mut Store, ty: Ty) {
        self.count += 1;
        if self.count <= FEW {
            return store.unify(self.whole, ty);
        }
        let carries = (self.count - FEW).trailing_zeros() as usize;
        self.parts.drain(self.parts.len() - carries..).rev().for_each(|part| store.unify(part, ty));
        self.parts.push(ty);
    }

    pub(crate) fn finish(self, store: &mut Store) -> Ty {
        self.parts.into_iter().rev().for_each(|part| store.unify(self.whole, part));
        self.whole
    }
}

impl Store {
    /// Makes two types one. Slots are linked before their fields are looked at (Huet), and a tail
    /// takes the other row's own slots, never new ones, so this ends on cyclic types too.
    pub(crate) fn unify(&mut self, a: Ty, b: Ty) {
        let mut pending = Pending::new();
        pending.push((a, b));
        while let Some((a, b)) = pending.pop().filter(|_| !self.is_spent()) {
            let (a, b) = (self.find(a), self.find(b));
            if a != b {
                self.unify_rows(a, b, &mut pending);
            }
        }
    }

    fn unify_rows(&mut self, a: Ty, b: Ty, pending: &mut Pending) {
        let (mut row_a, mut row_b) = (self.row(a), self.row(b));
        if row_a.atoms.is_some() != row_b.atoms.is_some() {
            (row_a, row_b) = (self.expose_atoms(a), self.expose_atoms(b));
        }
        let (mut only_a, mut only_b) = (self.lacking(&row_a, &row_b), Cells::new());
        for (&slot, partner) in row_b.slots.iter().zip(self.partners(&row_b, &row_a)) {
            match partner {
                Some(partner) => self.link_slots(partner, slot, pending),
                None => only_b.push(slot),
            }
        }
        if let (Some(atoms_a), Some(atoms_b)) = (row_a.atoms, row_b.atoms) {
            let (tags_a, tags_b) = (self.take_atoms(&mut only_a), self.take_atoms(&mut only_b));
            self.join((atoms_a, &tags_a), (atoms_b, &tags_b));
        }
        self.join((row_a.tail, &only_a), (row_b.tail, &only_b));
        self.share_head(a, b);
    }

    fn partners(&self, row: &Row, other: &Row) -> SmallVec<[Option<CellId>; 4]> {
        let labels: SmallVec<[_; 4]> = row.slots.iter().filter_map(|&s| self.label(s)).collect();
        self.slots_for(other, &labels)
    }

    /// The slots of `row` whose constructors `other` has not met.
    fn lacking(&self, row: &Row, other: &Row) -> Cells {
        let pairs = row.slots.iter().zip(self.partners(row, other));
        pairs.filter(|(_, partner)| partner.is_none()).map(|(&slot, _)| slot).collect()
    }

    fn take_atoms(&self, slots: &mut Cells) -> Cells {
        let is_atom = |slot: &CellId| self.label(*slot).is_some_and(|label| label.is_atom());
        let atoms;
        (atoms, *slots) = slots.iter().copied().partition(is_atom);
        atoms
    }

    fn link_slots(&mut self, a: CellId, b: CellId, pending: &mut Pending) {
        if a != b {
            pending.extend(self.fields(a).iter().copied().zip(self.fields(b).iter().copied()));
            self.link(a.min(b), a.max(b));
        }
    }

    fn link(&mut self, root: CellId, other: CellId) {
        self.merge_into(root, *self.cell(other));
        self.cell_mut(root).stays_correlated |= self.cell(other).stays_correlated;
        self.merge(root, other);
    }

    fn merge_into(&mut self, target: CellId, source: Cell) {
        source.present.causes().for_each(|cause| self.make_present(target, cause));
        source.forbidden.causes().for_each(|cause| self.forbid(target, cause));
        let target = self.cell_mut(target);
        target.level = target.level.min(source.level);
        target.is_tested |= source.is_tested;
    }

    /// Extends each tail with the slots that only the other row has, and gives both one new end.
    fn join(&mut self, (a, only_a): (CellId, &[CellId]), (b, only_b): (CellId, &[CellId])) {
        if a == b {
            return;
        }
        let rest = match (only_a.is_empty(), only_b.is_empty()) {
            (true, true) => a.min(b),
            (false, true) => a,
            (true, false) => b,
            (false, false) => self.push(Cell::new(State::Tail, u32::MAX)),
        };
        let ends = [(a, *self.cell(a), only_b), (b, *self.cell(b), only_a)];
        for (tail, wildcard, slots) in ends.into_iter().filter(|end| end.0 != rest) {
            self.merge_into(rest, wildcard);
            self.cell_mut(rest).stays_correlated |= wildcard.stays_correlated;
            if slots.is_empty() {
                self.merge(rest, tail);
            } else {
                let slots = self.list(slots);
                self.cell_mut(tail).state = State::Extended { slots, atoms: None, rest };
            }
        }
        for (_, wildcard, slots) in ends {
            for &slot in slots {
                self.lower(slot, wildcard.level);
                self.merge_into(slot, wildcard);
            }
        }
    }

    /// Two equal rows need one head, and then meeting them again costs nothing.
    fn share_head(&mut self, a: Ty, b: Ty) {
        let (a, b) = (self.find(a), self.find(b));
        if a != b {
            self.merge(a.min(b), a.max(b));
        }
    }

    /// Keeps all that `slot` reaches from being generalised at any level deeper than `level`.
    fn lower(&mut self, slot: CellId, level: u32) {
        let mut pending = Cells::from_slice(&[slot]);
        while let Some(cell) = pending.pop().filter(|_| !self.is_spent()) {
            if self.cell(cell).level > level {
                self.cell_mut(cell).level = level;
                for field in Cells::from_slice(self.fields(cell)) {
                    pending.extend(self.row(field).cells());
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::condition::Condition;
    use crate::flag::Cause;
    use crate::label::Label;
    use crate::store::{CellId, Store, Ty};

    const ALWAYS: Cause = Cause { when: Condition::ALWAYS, site: crate::flag::SiteId(0) };

    fn slot(store: &mut Store, ty: Ty, label: Label) -> CellId {
        store.expose(ty, &[label]).1[0]
    }

    fn producing(store: &mut Store, label: Label, cause: Cause) -> Ty {
        let ty = store.fresh();
        let slot = slot(store, ty, label);
        store.make_present(slot, cause);
        ty
    }

    fn consuming(store: &mut Store, label: Label, cause: Cause) -> Ty {
        let ty = store.fresh();
        let others = store.expose(ty, &[label]).0.tail;
        store.forbid(others, cause);
        ty
    }

    /// Whether a constructor is present in a row, and whether it is forbidden.
    fn flags(store: &mut Store, ty: Ty, label: Label) -> [bool; 2] {
        let slot = slot(store, ty, label);
        [store.present(slot), store.forbidden(slot)].map(|flag| flag == Condition::ALWAYS)
    }

    #[test]
    fn two_producers_make_a_union() {
        let store = &mut Store::new(100);
        let [nil, cons] = [Label::Nil, Label::Cons].map(|label| producing(store, label, ALWAYS));
        store.unify(nil, cons);
        assert_eq!(flags(store, nil, Label::Nil), [true, false]);
        assert_eq!(flags(store, nil, Label::Cons), [true, false]);
    }

    #[test]
    fn a_constructor_that_a_row_has_not_met_takes_the_flags_of_its_tail() {
        let store = &mut Store::new(100);
        let (made, wanted) =
            (producing(store, Label::Nil, ALWAYS), consuming(store, Label::Cons, ALWAYS));
        store.unify(made, wanted);
        assert_eq!(flags(store, made, Label::Nil), [true, true]);
        assert_eq!(flags(store, made, Label::Cons), [false, false]);
    }

    #[test]
    fn a_row_may_contain_itself() {
        let store = &mut Store::new(100);
        let lists = [(); 2].map(|()| {
            let list = producing(store, Label::Cons, ALWAYS);
            let cons = slot(store, list, Label::Cons);
            store.unify(list, store.fields(cons)[1]);
            list
        });
        store.unify(lists[0], lists[1]);
        let cons = slot(store, lists[0], Label::Cons);
        assert_eq!(store.find(store.fields(cons)[1]), store.find(lists[1]));
    }

    /// `[]` meets a consumer of conses, in an arm that is taken only if the scrutinee is a cons.
    #[test]
    fn a_clash_counts_only_if_its_case_context_is_reached() {
        for (scrutinee, errors) in [(Label::Nil, 0), (Label::Cons, 1)] {
            let store = &mut Store::new(100);
            let start = store.enter();
            let scrutinee = producing(store, scrutinee, ALWAYS);
            let cons = slot(store, scrutinee, Label::Cons);
            let in_arm = Cause { when: store.conditions.fact(cons), ..ALWAYS };
            let (made, wanted) =
                (producing(store, Label::Nil, ALWAYS), consuming(store, Label::Cons, in_arm));
            store.unify(made, wanted);
            let clashes = store.generalise(start, &[], &[]).clashes;
            assert_eq!(store.errors(&clashes, &[]).len(), errors);
        }
    }
}

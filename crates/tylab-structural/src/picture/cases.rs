//! Splits a tuple whose fields depend on each other into one summand for each case.

use std::rc::Rc;

use tylab_names::limits::recurse;

use super::describe::Describer;
use crate::condition::Fact;
use crate::label::Label;
use crate::polarity::Polarity;
use crate::store::{CellId, Cells, Ty};

/// The constructor that has been chosen for each of some rows.
pub(super) type Case = Rc<[(Ty, CellId)]>;

/// The most summands for one tuple. Beyond them a dependence prints as a union.
const SUMMANDS: usize = 256;
/// The most rows of a tuple that are searched for a dependence.
const ROWS: usize = 64;

/// A row inside a tuple.
struct Part {
    ty: Ty,
    /// The field of the outermost tuple that it lies in. Each row of a spine is a field too.
    field: usize,
    /// The index after the last part below it.
    end: usize,
    choices: Cells,
    /// Whether it stands for one value. A row that comes twice may be two things at once.
    is_single: bool,
    depends_on: Vec<Fact>,
}

#[derive(Clone, Copy)]
enum Position {
    Spine,
    Field,
    Inside(usize),
}

impl Describer {
    /// The cases of the tuple that starts at `slot`, leftmost deciding field first.
    pub(super) fn cases(&mut self, slot: CellId, case: &Case) -> Vec<Case> {
        let (mut pending, mut cases) = (vec![case.clone()], Vec::new());
        while let Some(case) = pending.pop() {
            let has_room = pending.len() + cases.len() < SUMMANDS && !self.deciding.is_empty();
            match has_room.then(|| self.deciding_part(slot, &case)).flatten() {
                Some(part) => pending.extend(part.choices.iter().rev().map(|&choice| {
                    case.iter().copied().chain([(part.ty, choice)]).collect::<Case>()
                })),
                None => cases.push(case),
            }
        }
        cases
    }

    fn deciding_part(&mut self, slot: CellId, case: &Case) -> Option<Part> {
        let mut parts = Vec::new();
        self.parts_below(slot, Position::Spine, case, &mut parts);
        let decides = |(index, part): (usize, &Part)| {
            let mut beside = parts[..index].iter().chain(&parts[part.end..]);
            part.is_single
                && part.choices.len() > 1
                && beside.any(|other| {
                    other.field != part.field
                        && other.depends_on.iter().any(|fact| part.choices.contains(fact))
                })
        };
        let index = parts.iter().enumerate().position(decides)?;
        Some(parts.swap_remove(index))
    }

    fn parts_below(&mut self, slot: CellId, at: Position, case: &Case, parts: &mut Vec<Part>) {
        let Some(label) = self.store.label(slot) else { return };
        for (index, ty) in Cells::from_slice(self.store.fields(slot)).into_iter().enumerate() {
            let at = match at {
                _ if label.is_parameter(index) => continue,
                Position::Spine if label == Label::Cons && index == 1 => Position::Spine,
                Position::Spine => Position::Field,
                inside => inside,
            };
            let is_result = matches!(label, Label::Function(_));
            recurse(|| self.part(ty, at, !is_result, case, parts));
        }
    }

    fn part(&mut self, ty: Ty, at: Position, is_single: bool, case: &Case, parts: &mut Vec<Part>) {
        if let Some(earlier) = parts.iter_mut().find(|part| part.ty == ty) {
            earlier.is_single = false;
            return;
        }
        if parts.len() >= ROWS || self.open.contains_key(&(ty, Polarity::Input)) {
            return;
        }
        let index = parts.len();
        let field = if let Position::Inside(field) = at { field } else { index };
        let row = self.store.row(ty);
        let causes = row.cells().flat_map(|cell| self.store.cell(cell).forbidden.causes());
        let depends_on = self.store.conditions.support(causes.map(|cause| cause.when));
        self.store.spend(depends_on.len());
        let choices = self.allowed(ty, case);
        parts.push(Part { ty, field, end: 0, choices: choices.clone(), is_single, depends_on });
        for slot in choices {
            let goes_on =
                matches!((at, self.store.label(slot)), (Position::Spine, Some(Label::Cons)));
            self.parts_below(slot, if goes_on { at } else { Position::Inside(field) }, case, parts);
        }
        parts[index].end = parts.len();
    }
}

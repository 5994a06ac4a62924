//! Which parts of a type its callers supply, and which they receive.

use rustc_hash::FxHashMap;

use crate::label::Label;
use crate::store::{CellId, Cells, Row, Store, Ty};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Polarity {
    Input,
    Output,
}

impl Polarity {
    /// The polarity of a field, which flips at a function's parameters.
    pub(crate) fn of_field(self, label: Label, field: usize) -> Polarity {
        match (self, label.is_parameter(field)) {
            (_, false) => self,
            (Polarity::Input, true) => Polarity::Output,
            (Polarity::Output, true) => Polarity::Input,
        }
    }
}

/// The polarities at which something occurs.
#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Occurs {
    pub(crate) as_input: bool,
    pub(crate) as_output: bool,
}

impl Occurs {
    /// Notes an occurrence, and says whether it is the first at that polarity.
    fn note(&mut self, polarity: Polarity) -> bool {
        let seen = match polarity {
            Polarity::Input => &mut self.as_input,
            Polarity::Output => &mut self.as_output,
        };
        !std::mem::replace(seen, true)
    }
}

/// The generic part of a type: its cells, and the heads of the rows that hold any of them.
#[derive(Default)]
pub(crate) struct Reach {
    pub(crate) cells: FxHashMap<CellId, Occurs>,
    pub(crate) rows: Vec<(Ty, Row)>,
}

impl Store {
    /// Finds the generic part of `ty`, and marks its inputs as such.
    pub(crate) fn reach(&mut self, ty: Ty) -> Reach {
        let mut reach = Reach::default();
        let mut rows: FxHashMap<Ty, Occurs> = FxHashMap::default();
        let mut pending = vec![(ty, Polarity::Output)];
        while let Some((ty, polarity)) = pending.pop().filter(|_| !self.is_spent()) {
            let ty = self.find(ty);
            let is_new = !rows.contains_key(&ty);
            if !rows.entry(ty).or_default().note(polarity) {
                continue;
            }
            let row = self.row(ty);
            self.spend(16);
            let generic: Cells = row.cells().filter(|&c| self.cell(c).level > self.level).collect();
            for &cell in &generic {
                if polarity == Polarity::Input {
                    self.mark_input(cell, ty);
                }
                if reach.cells.entry(cell).or_default().note(polarity)
                    && let Some(label) = self.label(cell)
                {
                    let fields = self.fields(cell).iter().enumerate();
                    pending.extend(fields.map(|(i, &field)| (field, polarity.of_field(label, i))));
                }
            }
            if is_new && !generic.is_empty() {
                reach.rows.push((ty, row));
            }
        }
        reach
    }

    fn mark_input(&mut self, cell: CellId, row: Ty) {
        self.cell_mut(cell).is_input = true;
        let rows = self.input_rows.entry(cell).or_default();
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
}

//! How Algorithm P gets on, for an explanation.

use tylab_infer::trace::{Content, Figure};
use tylab_kernel::Group;
use tylab_types::Ty;

use super::Inferrer;
use super::table::BranchTable;

/// The most figures of one run.
const MOST_FIGURES: usize = 200;

impl Inferrer<'_, '_> {
    fn wants_figure(&self) -> bool {
        self.cx.is_tracing() && self.figures.len() < MOST_FIGURES
    }

    pub(super) fn draw_table(&mut self, it: &BranchTable) {
        if self.wants_figure() {
            let title = format!("The branches of `{}`", self.unit.summary(it.case, 40));
            let cells = self.cells(it, &it.columns, &mut self.cx.printer());
            self.figures.push(Figure::new(title, Content::Table(cells)));
        }
    }

    pub(super) fn draw_round(&mut self, group: &Group, round: usize, schemes: &[Ty]) {
        if self.wants_figure() {
            let lines = self.unit.unsigned(group).zip(schemes).map(|(binding, &scheme)| {
                format!(
                    "{} :: {}",
                    self.unit[binding.variable].name,
                    self.cx.printer().scheme(&self.cx.table, scheme)
                )
            });
            self.figures.push(Figure::new(
                format!("Round {round} ends with"),
                Content::Text(lines.collect()),
            ));
        }
    }
}

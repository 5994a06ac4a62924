//! For explanations of the checker: its steps, and what each branch is given.

use tylab_diagnostics::Span;
use tylab_infer::trace::{Content, Figure};
use tylab_types::{Name, Ty};

use super::implication::Refiner;
use super::{Checker, Goal};

/// The most branches that the figure shows.
const MOST_ROWS: usize = 200;

impl Checker<'_, '_> {
    /// Records that `found` is about to meet `goal`, unless that only receives the answer.
    #[inline]
    pub(super) fn step_meet(&mut self, span: Span, found: Ty, goal: Goal) {
        if !goal.is_hole {
            self.cx.step_unify(span, found, goal.ty);
        }
    }

    /// Adds a row for a branch whose equations are now in force.
    pub(super) fn draw_branch(&mut self, constructor: Name, scrutinee: String, it: Refiner) {
        let (table, mut printer) = (&self.cx.table, self.cx.printer());
        let is_guarded = self.boundary.is_some_and(|it| it.level == table.level());
        let outside = if is_guarded { "untouchable" } else { "touchable" };
        let [pattern, result] = [it.pattern, it.result].map(|ty| printer.ty(table, ty));
        if let Some(rows) = self.drawn.as_mut().filter(|rows| rows.len() < MOST_ROWS) {
            let given = format!("{scrutinee} ~ {pattern}");
            rows.push(vec![constructor.to_string(), given, result, outside.to_owned()]);
        }
    }

    pub(super) fn draw_branches(&mut self) {
        let Some(mut rows) = self.drawn.take().filter(|rows| !rows.is_empty()) else { return };
        let header = ["pattern", "given", "the result there", "variables from outside"];
        rows.insert(0, header.map(str::to_owned).to_vec());
        let title = "The implications of the branches, in the order in which they were checked";
        self.cx.trace(|_| Figure::new(title, Content::Table(rows)));
    }
}

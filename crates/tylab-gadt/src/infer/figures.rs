//! How Algorithm P gets on, for an explanation.

use std::sync::Arc;

use tylab_diagnostics::Diagnostic;
use tylab_infer::trace::{Content, Figure, Steps};
use tylab_infer::{Checkpoint, Infer};
use tylab_kernel::{ExprId, Group};
use tylab_types::Ty;

use super::Inferrer;
use super::branches::Branch;
use super::table::{BranchTable, Column};
use crate::tactics::Move;

/// The most figures of one run.
const MOST_FIGURES: usize = 200;

/// How one run went. Most runs are discarded, so this waits until one turns out to matter.
#[derive(Clone, Default)]
pub(crate) struct Story {
    steps: Steps,
    figures: Option<Arc<[Figure]>>,
}

impl Story {
    pub(crate) fn replay(&self, cx: &mut Infer<'_>) {
        cx.replay(&self.steps);
    }

    pub(crate) fn draw(&self, cx: &mut Infer<'_>) {
        for figure in self.figures.as_deref().unwrap_or_default() {
            cx.trace(|_| figure.clone());
        }
    }
}

impl Inferrer<'_, '_> {
    /// The story of the run that began at `start`, and has perhaps ended in an `error`.
    pub(super) fn story(&mut self, start: &Checkpoint, error: Option<&Diagnostic>) -> Story {
        if !self.cx.is_tracing() {
            return Story::default();
        }
        if let Some(error) = error {
            self.cx.step_failure(error);
        }
        let figures = Some(std::mem::take(&mut self.figures).into());
        Story { steps: self.cx.steps_since(start), figures }
    }

    pub(super) fn step_scrutinee(&mut self, case: ExprId, branches: &[Branch<'_>]) {
        self.cx.step("Scrutinee", self.unit.origin(case).span, |words| {
            let patterns = words.list(branches.iter().map(|branch| branch.pattern.ty));
            format!("must fit each of the patterns' types {patterns}")
        });
    }

    /// Records that `column` of the table is explained by `how`.
    pub(super) fn step_column(&mut self, it: &BranchTable, column: &Column, how: Move) {
        let (name, verb) = match how {
            Move::Index(_) => ("Match", "is the index"),
            Move::Split => ("Split", "has one constructor in all rows"),
            Move::Leave => return,
        };
        self.cx.step(name, self.unit.origin(it.case).span, |words| {
            let (outer, cells) = (words.ty(column.outer), words.list(column.cells.iter().copied()));
            let index = match how {
                Move::Index(at) => format!(" {}", words.ty(it.indices[at].outer)),
                _ => String::new(),
            };
            format!("the column {outer}, with the cells {cells}, {verb}{index}")
        });
    }

    pub(super) fn step_equalise(&mut self, it: &BranchTable) {
        if !it.columns.is_empty() {
            self.cx.step("Equalise", self.unit.origin(it.case).span, |words| {
                let columns = words.list(it.columns.iter().map(|column| column.outer));
                format!("the cells of each column that is left: {columns}")
            });
        }
    }

    fn wants_figure(&self) -> bool {
        self.cx.is_tracing() && self.figures.len() < MOST_FIGURES
    }

    pub(super) fn draw_table(&mut self, it: &BranchTable) {
        if self.wants_figure() {
            let span = self.unit.origin(it.case).span;
            let source = self.cx.in_words(|words| words.source(span)).filter(|it| !it.is_empty());
            let source = source.unwrap_or_else(|| self.unit.summary(it.case, 40));
            let title = format!("The branches of `{source}`");
            let cells = self.cells(it, &it.columns, &mut self.cx.printer());
            self.figures.push(Figure::new(title, Content::Table(cells)).at(span));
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

//! The derivation: the rules of a run as a tree, with the types as they came out in the end.

use super::{Content, Figure, Node, Step, StepKind, Style};
use crate::Infer;

/// The most earlier rules among which a late one looks for its place.
const MOST_SEARCHED: usize = 5_000;

/// One application of a rule.
struct Line {
    beginning: Step,
    /// The type of its term, if the rule was concluded.
    ty: Option<String>,
    premises: Vec<usize>,
}

impl Infer<'_> {
    /// Adds a figure of the rules that have [begun](Self::begin) after the first
    /// `earlier` steps. It must be drawn before they are rolled back.
    #[inline]
    pub fn draw_derivation(&mut self, title: &str, earlier: usize) {
        if self.is_tracing() {
            let (lines, roots) = self.derivation(earlier);
            if !lines.is_empty() {
                self.trace(|_| Figure::new(title, Content::Tree(in_preorder(&lines, &roots))));
            }
        }
    }

    /// The rules among the steps from `first` on, and the positions of the outermost ones.
    fn derivation(&mut self, first: usize) -> (Vec<Line>, Vec<usize>) {
        self.note_changes();
        let entries = self.recorder.iter().flat_map(|it| it.entries.iter().skip(first));
        let entries: Vec<_> = entries.filter(|entry| !entry.is_replayed).cloned().collect();
        let (mut lines, mut roots) = (Vec::<Line>::new(), Vec::new());
        let mut open: Vec<usize> = Vec::new();
        for entry in entries {
            let step = entry.step;
            match step.kind {
                StepKind::Begin => {
                    let position = lines.len();
                    match open.last().copied().or_else(|| enclosing(&lines, &step)) {
                        Some(parent) => lines[parent].premises.push(position),
                        None => roots.push(position),
                    }
                    open.push(position);
                    lines.push(Line { beginning: step, ty: None, premises: Vec::new() });
                }
                StepKind::Conclude => {
                    while open.pop_if(|at| lines[*at].beginning.depth > step.depth).is_some() {}
                    let last = entry.ty.and_then(|ty| self.final_type(ty));
                    if let Some(concluded) = open.pop() {
                        lines[concluded].ty = Some(last.unwrap_or(step.text));
                    }
                }
                _ => {}
            }
        }
        (lines, roots)
    }
}

/// An engine may put off a part of a term, such as a branch. Its rule then belongs to the
/// innermost earlier one whose source lies around it.
fn enclosing(lines: &[Line], step: &Step) -> Option<usize> {
    let lines = lines.iter().map(|line| line.beginning.span).enumerate().rev().take(MOST_SEARCHED);
    let around = lines.filter(|&(_, span)| span != step.span && span.contains(step.span));
    around.min_by_key(|(_, span)| span.range().len()).map(|(position, _)| position)
}

fn in_preorder(lines: &[Line], roots: &[usize]) -> Vec<(usize, Node)> {
    let failed = lines.iter().rposition(|line| line.ty.is_none());
    let mut pending: Vec<(usize, usize)> = roots.iter().rev().map(|&root| (0, root)).collect();
    let mut rows = Vec::new();
    while let Some((depth, position)) = pending.pop() {
        let Line { beginning: Step { name, subject, span, .. }, ty, premises } = &lines[position];
        let node = match ty {
            Some(ty) => Node::new(format!("[{name}] {subject} : {ty}"), Style::Plain),
            None if Some(position) == failed => {
                Node::new(format!("[{name}] {subject} fails"), Style::Blamed)
            }
            None => Node::new(format!("[{name}] {subject}"), Style::Marked),
        };
        rows.push((depth, node.at(*span)));
        pending.extend(premises.iter().rev().map(|&premise| (depth + 1, premise)));
    }
    rows
}

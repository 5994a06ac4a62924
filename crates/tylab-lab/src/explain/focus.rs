//! Cuts the figures of a large binding down to the part that matters.

use std::collections::VecDeque;

use tylab_diagnostics::Span;
use tylab_infer::trace::{Content, Figure, Node, Style};

use crate::figure::parents;

/// Of a longer way from the root of a tree down to the focus, only the two ends are shown.
const MOST_ANCESTORS: usize = 6;

/// A figure is taken to be as much to read as this many rows.
const ROWS_PER_FIGURE: usize = 4;

/// The part of a binding that is shown.
pub(super) struct Focus {
    /// The place that the user chose, or else the error, or else the binding's name.
    pub(super) span: Span,
    pub(super) is_chosen: bool,
    /// The most rows of a tree or a table.
    pub(super) rows: usize,
}

/// A key by which the smallest span around `focus` comes first, and then the nearest beside it.
pub(super) fn remoteness(span: Span, focus: Span) -> (bool, u32, usize) {
    let is_around = span.contains(focus);
    let distance = match span.file() == focus.file() {
        true if is_around => 0,
        true => span.start().abs_diff(focus.start()),
        false => u32::MAX,
    };
    (!is_around, distance, span.range().len())
}

impl Focus {
    /// The figures that bear on the focus, each cut down, with a note where some are left out.
    pub(super) fn select(&self, mut figures: Vec<Figure>) -> Vec<Figure> {
        let (all, most) = (figures.len(), (self.rows / ROWS_PER_FIGURE).max(8));
        if all > most || self.is_chosen {
            let places = figures.iter().filter_map(|figure| figure.span);
            let nearest = places.min_by_key(|&span| remoteness(span, self.span));
            figures.retain(|figure| figure.span.is_none() || figure.span == nearest);
        }
        if figures.len() > most {
            figures.drain(most / 2..figures.len() - most / 2);
        }
        let left_out = all - figures.len();
        let mut figures: Vec<Figure> = figures.into_iter().map(|it| self.narrowed(it)).collect();
        if left_out > 0 {
            let text = format!("{left_out} of {all} figures are left out.");
            figures.push(Figure::new("And so on", Content::Text(vec![text])));
        }
        figures
    }

    fn narrowed(&self, mut figure: Figure) -> Figure {
        match &mut figure.content {
            Content::Tree(tree) if tree.len() > self.rows => {
                let kept = self.neighbourhood(tree);
                let count = kept.iter().filter(|&&is_kept| is_kept).count();
                figure.title += &format!(" ({count} of {} nodes)", tree.len());
                *tree = pruned(tree, &kept);
            }
            Content::Table(rows) if rows.len() > self.rows + 1 => {
                figure.title += &format!(" ({} of {} rows)", self.rows, rows.len() - 1);
                rows.truncate(self.rows + 1);
            }
            _ => {}
        }
        figure
    }

    /// The node that the focus is on.
    fn centre(&self, tree: &[(usize, Node)]) -> usize {
        let blamed = tree.iter().position(|(_, node)| node.style == Style::Blamed);
        let placed = tree.iter().enumerate().filter_map(|(at, (_, node))| Some((at, node.span?)));
        let nearest = placed.min_by_key(|&(_, span)| remoteness(span, self.span));
        blamed.filter(|_| !self.is_chosen).or(nearest.map(|(at, _)| at)).unwrap_or(0)
    }

    /// For each node, whether it is kept: the way down to the centre, and then the nodes that are
    /// the fewest edges away from it. Siblings count as joined in a row, so the near ones come first.
    fn neighbourhood(&self, tree: &[(usize, Node)]) -> Vec<bool> {
        let (parents, centre) = (parents(tree), self.centre(tree));
        let mut neighbours = vec![Vec::new(); tree.len()];
        let mut last_child = vec![None; tree.len() + 1];
        for (node, parent) in parents.iter().enumerate() {
            let earlier = last_child[parent.unwrap_or(tree.len())].replace(node);
            neighbours[node].extend(parent.iter().chain(&earlier));
            if let Some(before) = earlier.or(*parent) {
                neighbours[before].push(node);
            }
        }
        let way: Vec<usize> = std::iter::successors(Some(centre), |&node| parents[node]).collect();
        let ends = way.iter().take(MOST_ANCESTORS.min(self.rows - 1)).chain(way.last());
        let mut kept = vec![false; tree.len()];
        ends.for_each(|&node| kept[node] = true);
        let mut room = self.rows - kept.iter().filter(|&&is_kept| is_kept).count();
        let (mut pending, mut seen) = (VecDeque::from([centre]), vec![false; tree.len()]);
        while let Some(node) = pending.pop_front().filter(|_| room > 0) {
            if !std::mem::replace(&mut seen[node], true) {
                room -= usize::from(!std::mem::replace(&mut kept[node], true));
                pending.extend(&neighbours[node]);
            }
        }
        kept
    }
}

/// The nodes that are `kept`, with a row in the place of each run of others.
fn pruned(tree: &[(usize, Node)], kept: &[bool]) -> Vec<(usize, Node)> {
    let (parents, mut rows) = (parents(tree), Vec::new());
    // The depth in the result of each node, or of the row that stands for it.
    let mut depths = vec![0; tree.len()];
    // The row for the run of nodes that are being left out, and their number.
    let mut gap: Option<(usize, usize)> = None;
    for (at, (_, node)) in tree.iter().enumerate() {
        depths[at] = match parents[at] {
            None => 0,
            Some(parent) if kept[parent] || kept[at] => depths[parent] + 1,
            Some(parent) => depths[parent],
        };
        if kept[at] {
            rows.push((depths[at], node.clone()));
            gap = None;
            continue;
        }
        let (row, count) = match gap {
            Some((row, count)) if rows[row].0 == depths[at] => (row, count + 1),
            _ => (rows.len(), 1),
        };
        rows.truncate(row);
        rows.push((depths[at], Node::new(format!("… {count} more"), Style::Faint)));
        gap = Some((row, count));
    }
    rows
}

//! For explanations: the constraint tree, the steps of solving it, and how an error was blamed.

mod graph;
mod notation;

use std::fmt::Display;

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_infer::Infer;
use tylab_infer::trace::{Content, Figure, Node, Style, Words};
use tylab_names::limits::recurse;
use tylab_types::Ty;

pub use self::notation::LONGEST_QUOTE;
use self::notation::{Notation, is_bookkeeping, origin, phrase};
use crate::graph::PathKind;
use crate::heuristic::{Vote, on_paths};
use crate::{Branch, Inquiry, Item, Order, Tree};

/// A longer list of constraints in a table's cell is only counted.
const MOST_LISTED: usize = 6;

impl<R: Display> Tree<Item<R>> {
    /// Adds the tree to the explanation of `cx`, if one was asked for, before it is solved. The
    /// constraints are numbered in `order`.
    pub fn explain(&self, cx: &mut Infer<'_>, order: Order) {
        if let Some(rows) = cx.in_words(|words| self.rows(words, order)) {
            let title = format!("Constraint tree, numbered in the order {}", order.walk.name());
            cx.trace(|_| Figure::new(title, Content::Tree(rows)));
        }
    }

    /// A row for each constraint, below a heading with the source of its node.
    fn rows(&self, words: &mut Words<'_>, order: Order) -> Vec<(usize, Node)> {
        let flat = self.flatten(order);
        let numbers: FxHashMap<*const Item<R>, usize> =
            flat.iter().zip(0..).map(|(&(item, _), number)| (item as _, number)).collect();
        let notation = Notation::new(words, flat.iter().map(|&(item, _)| item));
        let (mut extents, mut rows) = (FxHashMap::default(), Vec::new());
        self.measure(self.root(), &mut extents);
        let mut pending = vec![(self.root(), 0, None)];
        while let Some((branch, mut depth, mut heading)) = pending.pop() {
            let items = self.constraints_at(branch, order.spread);
            let items: Vec<_> = items.filter(|item| !is_bookkeeping(&item.constraint)).collect();
            let (children, extent) = (self.children(branch), extents.get(&branch).copied());
            let forks = children.len() > 1 || !items.is_empty() && !children.is_empty();
            if let Some(span) = extent.filter(|_| forks && extent != heading) {
                let is_ordered = self.is_strict(branch) && children.len() > 1;
                let label = words.source(span) + if is_ordered { "   (in order)" } else { "" };
                rows.push((depth, Node::new(label, Style::Faint).at(span)));
                (depth, heading) = (depth + 1, extent);
            }
            for item in items {
                let constraint = notation.constraint(words, &item.constraint);
                let (number, reason) = (numbers[&(item as _)], origin(words, item).0);
                let reason = if reason.is_empty() { reason } else { format!("   ({reason})") };
                let label = format!("#{number}  {constraint}{reason}");
                rows.push((depth, Node::new(label, Style::Plain).at(item.site.span)));
            }
            pending.extend(children.iter().rev().map(|&child| (child, depth, heading)));
        }
        rows
    }

    /// Notes for `branch`, and for each node below it, the source that its constraints cover.
    fn measure(&self, branch: Branch, extents: &mut FxHashMap<Branch, Span>) -> Option<Span> {
        let own = self.constraints_at(branch, true).map(|item| item.site.span);
        let mut spans: Vec<Span> = own.filter(|span| !span.range().is_empty()).collect();
        for &child in self.children(branch) {
            spans.extend(recurse(|| self.measure(child, extents)));
        }
        let extent = spans.into_iter().reduce(Span::to)?;
        extents.insert(branch, extent);
        Some(extent)
    }
}

/// Records the step in which `item` is solved by unifying these `sides`.
pub(crate) fn step<R: Display>(cx: &mut Infer<'_>, item: &Item<R>, sides: Option<(Ty, Ty)>) {
    let Some((found, expected)) = sides else { return };
    cx.step("Unify", item.site.span, |words| {
        let reason = item.reason.as_ref().map_or_else(String::new, |it| format!(", {it}"));
        format!("{} ~ {}   (#{}{reason})", words.ty(found), words.ty(expected), item.number)
    });
}

/// Adds the figures for one error, if an explanation was asked for.
pub(crate) fn explain_error<R: Display>(
    cx: &mut Infer<'_>,
    inquiry: &mut Inquiry<'_, '_, R>,
    blamed: usize,
    votes: &[Vote],
) {
    let Some(figures) = cx.in_words(|words| error_figures(words, inquiry, blamed, votes)) else {
        return;
    };
    let item = &inquiry.problem()[blamed];
    for figure in figures {
        cx.trace(|_| figure.at(item.site.span));
    }
    cx.step("Blame", item.site.span, |_| {
        format!(
            "`{}` chooses #{}, and solving starts again without it",
            decider(votes),
            item.number
        )
    });
}

fn decider(votes: &[Vote]) -> &'static str {
    votes.last().map_or("tie-breaker", |vote| vote.0)
}

fn error_figures<R: Display>(
    words: &mut Words<'_>,
    inquiry: &mut Inquiry<'_, '_, R>,
    blamed: usize,
    votes: &[Vote],
) -> Vec<Figure> {
    let terms = inquiry.unpaid_graph();
    let (problem, paths) = (inquiry.problem(), inquiry.paths());
    let origin = |words: &Words<'_>, at: usize| origin(words, &problem[at]);
    let graph = terms.map(|terms| graph::graph(words, &terms, paths, blamed, origin));

    let notation = Notation::new(words, problem.items().iter());
    let suspect = |at: usize| {
        let on = (1..).zip(paths).filter(|(_, path)| path.constraints.contains(&at));
        let on: Vec<String> = on.map(|(number, _)| number.to_string()).collect();
        let constraint = notation.constraint(words, &problem[at].constraint);
        vec![phrase(words, &problem[at]), constraint, on.join(" ")]
    };
    let suspects: Vec<_> = on_paths(paths).into_iter().map(suspect).collect();

    let list = |positions: &[usize]| match positions.len() {
        count if count > MOST_LISTED => format!("{count} constraints"),
        _ => Vec::from_iter(positions.iter().map(|&at| phrase(words, &problem[at]))).join(", "),
    };
    let paths = (1..).zip(paths).map(|(number, path)| {
        let kind = match path.kind {
            PathKind::Clash(..) => "clash",
            PathKind::Infinite(_) => "infinite type",
            PathKind::Slice => "by way of a class, a scheme or a skolem",
        };
        vec![number.to_string(), kind.to_owned(), list(&path.constraints)]
    });
    let verdict = format!("Heuristics: `{}` blames the {}", decider(votes), list(&[blamed]));
    let votes = votes.iter().map(|(name, kept)| vec![(*name).to_owned(), list(kept)]);
    let tables = [
        table("Error paths", &["path", "kind", "through"], paths),
        table("Constraints on the error paths", &["from", "constraint", "on paths"], suspects),
        table(&verdict, &["heuristic", "leaves"], votes),
    ];
    graph.into_iter().chain(tables).collect()
}

fn table(title: &str, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Figure {
    let header = header.iter().map(|&cell| cell.to_owned()).collect();
    Figure::new(title, Content::Table(std::iter::once(header).chain(rows).collect()))
}

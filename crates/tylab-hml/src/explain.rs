//! For explanations: the steps that make bounds, and a picture of a type's quantifiers.

use tylab_infer::trace::{Content, Edge, Figure, Node, Style};
use tylab_types::{Printer, Table, Ty};

use crate::typer::{Term, Typer};

/// The most quantifiers that are shown.
const LONGEST: usize = 500;

impl Typer<'_, '_> {
    /// Records that `ty`, the type of `term`, is generalised, if it has variables of its own.
    #[inline]
    pub(crate) fn step_generalise(&mut self, term: Term, ty: Ty) {
        let has_own = self.cx.in_words(|words| !words.table().generalisable(&[ty]).is_empty());
        if has_own == Some(true) {
            self.cx.step("Generalise", self.site(term).span, |words| words.ty(ty));
        }
    }

    /// Records that the variable `target` must be an instance of `scheme`, the type of `term`.
    #[inline]
    pub(crate) fn step_constrain(&mut self, term: Term, target: Ty, scheme: Ty) {
        if !self.cx.is_tracing() {
            return;
        }
        let span = self.site(term).span;
        match self.cx.table.as_forall(scheme) {
            None => self.cx.step_unify(span, scheme, target),
            Some(_) => self.cx.step("Bound", span, |words| {
                format!("{} must be an instance of {}", words.ty(target), words.ty(scheme))
            }),
        }
    }

    /// Draws the type of each top-level binding that has a flexible bound.
    pub(crate) fn draw_quantifiers(&mut self) {
        for binding in self.unit.bindings() {
            let Some(ty) = self.assumptions.get(binding.variable) else { continue };
            let table = &self.cx.table;
            let mut binders = table.as_forall(ty).into_iter().flat_map(|forall| &forall.binders);
            if binders.any(|&binder| table.bound(binder).is_some()) {
                let name = self.unit[binding.variable].name;
                let content = quantifiers(table, &mut self.cx.printer(), ty);
                self.cx.trace(|_| {
                    Figure::new(format!("The quantifiers in the type of {name}"), content)
                });
            }
        }
    }
}

/// A node for the body of each scheme, and an edge from it to the bound of each of its variables.
fn quantifiers(table: &Table, printer: &mut Printer, ty: Ty) -> Content {
    let body = |ty| table.as_forall(ty).map_or(ty, |forall| forall.body);
    let (mut nodes, mut edges) =
        (vec![Node::new(printer.ty(table, body(ty)), Style::Marked)], Vec::new());
    let mut pending = vec![(0, ty)];
    while let Some((from, scheme)) = pending.pop().filter(|_| nodes.len() < LONGEST) {
        for &binder in table.as_forall(scheme).iter().flat_map(|forall| &forall.binders) {
            let label = format!("{} >=", printer.ty(table, binder));
            edges.push(Edge::new(from, nodes.len(), label, Style::Plain));
            pending.extend(table.bound(binder).map(|bound| (nodes.len(), bound)));
            nodes.push(match table.bound(binder) {
                Some(bound) => Node::new(printer.ty(table, body(bound)), Style::Plain),
                None => Node::new("⊥", Style::Faint),
            });
        }
    }
    Content::Graph(nodes, edges)
}

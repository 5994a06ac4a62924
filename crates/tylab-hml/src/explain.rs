//! The story of the bounds, kept only when an explanation is asked for.

use tylab_infer::trace::{Content, Edge, Figure, Node, Style};
use tylab_kernel::VariableId;
use tylab_types::{Printer, Table, Ty};

use crate::typer::{Term, Typer};

/// The most steps, or quantifiers, that are shown.
const LONGEST: usize = 500;

pub(crate) struct Log {
    printer: Printer,
    rows: Vec<Vec<String>>,
}

impl Log {
    pub(crate) fn new(printer: Printer) -> Log {
        Log { printer, rows: vec![["step", "on", "result"].map(String::from).into()] }
    }

    fn push(&mut self, step: &str, row: impl FnOnce(&mut Printer) -> (String, String)) {
        if self.rows.len() <= LONGEST {
            let (subject, result) = row(&mut self.printer);
            self.rows.push(vec![step.to_owned(), subject, result]);
        }
    }

    /// A bounded variable is about to be decided.
    pub(crate) fn instance(&mut self, table: &Table, variable: Ty, bound: Ty, ty: Ty) {
        self.push("subsume", |printer| {
            let [variable, bound, ty] = [variable, bound, ty].map(|it| printer.ty(table, it));
            (format!("{variable} >= {bound}"), format!("{variable} := {ty}"))
        });
    }

    /// Two bounded variables are about to be merged.
    pub(crate) fn joined(&mut self, table: &Table, variables: [Ty; 2], common: Ty) {
        self.push("unifyScheme", |printer| {
            let [left, right] =
                variables.map(|it| printer.ty(table, table.bound(it).unwrap_or(it)));
            (format!("{left}  and  {right}"), printer.ty(table, common))
        });
    }
}

impl Typer<'_, '_> {
    pub(crate) fn log_scheme(&mut self, term: Term, scheme: Ty) {
        let (unit, table) = (self.unit, &self.cx.table);
        let inner = self.as_lambda(term).filter(|_| term.taken > 0 && self.log.is_some());
        if let Some(log) = self.log.as_mut().filter(|_| table.as_forall(scheme).is_some()) {
            log.push("generalise", |printer| match inner {
                Some((parameter, _)) => {
                    (format!("\\{} -> …", unit[parameter].name), printer.ty(table, scheme))
                }
                None => (unit.summary(term.id, 40), printer.ty(table, scheme)),
            });
        }
    }

    pub(crate) fn log_binding(&mut self, variable: VariableId, scheme: Ty) {
        let (name, table) = (self.unit[variable].name, &self.cx.table);
        if let Some(log) = &mut self.log {
            log.push("let", |printer| (name.prefix_form(), printer.ty(table, scheme)));
        }
    }

    pub(crate) fn explain(&mut self) {
        let Some(Log { mut printer, rows }) = self.log.take() else { return };
        self.cx
            .trace(|_| Figure::new("Bounds, as they are made and decided", Content::Table(rows)));
        for binding in self.unit.bindings() {
            let Some(ty) = self.assumptions.get(binding.variable) else { continue };
            let title =
                format!("The quantifiers in the type of {}", self.unit[binding.variable].name);
            self.cx.trace(|cx| Figure::new(title, quantifiers(&cx.table, &mut printer, ty)));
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

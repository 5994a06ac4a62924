//! The sizes of orderings before and after simplifying, and pictures of them if they are asked for.

use rustc_hash::FxHashMap;
use tylab_infer::Site;
use tylab_infer::trace::{Content, Edge, Figure, Node, Style};
use tylab_kernel::ExprId;
use tylab_types::{Printer, Table, Ty, Type};

use super::schemes::name_constructors;
use super::typer::Typer;
use crate::{Context, Mark};

/// The most simplifications that are listed, and the most variables in a picture.
const MOST_ROWS: usize = 200;
const LARGEST_PICTURE: usize = 200;

#[derive(Default)]
pub(super) struct Explanation {
    simplifications: u64,
    /// The most variables before a simplification, and after one.
    peaks: (usize, usize),
    rows: Vec<Vec<String>>,
    /// The most variables that one application has lost, and its pictures.
    largest: (usize, Vec<Figure>),
    bindings: Vec<Figure>,
}

/// An ordering that is about to be simplified.
pub(super) struct Before {
    size: usize,
    /// Its types and its picture, and the printer that keeps the names for the next.
    picture: Option<Box<(String, Content, Printer)>>,
}

/// Constants are faint, and the variables of `types` are marked.
fn picture(
    table: &Table,
    printer: &mut Printer,
    types: &[Ty],
    variables: &[Ty],
    edges: &[(Ty, Ty)],
) -> Content {
    if variables.is_empty() && table.open_variables(types).is_empty() {
        return Content::Text(vec!["It has no variables.".to_owned()]);
    }
    if variables.len() > LARGEST_PICTURE {
        return Content::Text(vec![format!("It has {} variables.", variables.len())]);
    }
    let (mentioned, mut nodes, mut positions) =
        (table.open_variables(types), Vec::new(), FxHashMap::default());
    let mut position = |ty: Ty| {
        *positions.entry(table.view(ty)).or_insert_with(|| {
            let style = match table.view(ty) {
                Type::Var(it) if mentioned.contains(&it) => Style::Marked,
                Type::Var(_) => Style::Plain,
                _ => Style::Faint,
            };
            nodes.push(Node::new(printer.ty(table, ty), style));
            nodes.len() - 1
        })
    };
    variables.iter().chain(&mentioned).for_each(|&it| _ = position(it));
    let edges = edges.iter().map(|&(lower, upper)| {
        Edge::new(position(lower), position(upper), "", Style::Plain).rising()
    });
    let edges = edges.collect();
    Content::Graph(nodes, edges)
}

fn listed(table: &Table, printer: &mut Printer, types: &[Ty]) -> String {
    Vec::from_iter(types.iter().map(|&ty| printer.ty(table, ty))).join(", ")
}

fn title(when: &str, subject: &str, types: &str) -> String {
    let with = if types.is_empty() { String::new() } else { format!(", of type {types}") };
    format!("The ordering {when} for {subject}{with} (arrows lead to supertypes)")
}

impl Typer<'_, '_> {
    pub(super) fn before(&mut self, start: Mark, types: &[Ty]) -> Before {
        let (ordering, mut drawn) = (&mut self.ordering, None);
        if self.cx.is_tracing() {
            let ((variables, edges), mut printer) =
                (ordering.as_it_stands(&mut self.cx.table, start), self.cx.printer());
            name_constructors(&self.cx.table, &mut printer, &variables);
            let text = listed(&self.cx.table, &mut printer, types);
            let content = picture(&self.cx.table, &mut printer, types, &variables, &edges);
            drawn = Some(Box::new((text, content, printer)));
        }
        Before { size: ordering.size(start), picture: drawn }
    }

    fn count(&mut self, before: usize, after: usize) {
        let Explanation { simplifications, peaks, .. } = &mut self.explanation;
        *simplifications += 1;
        *peaks = (peaks.0.max(before), peaks.1.max(after));
    }

    pub(super) fn after_application(&mut self, before: Before, start: Mark, id: ExprId, ty: Ty) {
        let size = self.ordering.size(start);
        self.count(before.size, size);
        let Some((text, content, mut printer)) = before.picture.map(|it| *it) else { return };
        let (subject, simplified) =
            (format!("`{}`", self.unit.summary(id, 40)), printer.ty(&self.cx.table, ty));
        let explanation = &mut self.explanation;
        if explanation.rows.len() < MOST_ROWS {
            explanation.rows.push(vec![
                subject.clone(),
                before.size.to_string(),
                size.to_string(),
                simplified.clone(),
            ]);
        }
        if before.size - size.min(before.size) > explanation.largest.0 {
            let (variables, edges) = self.ordering.as_it_stands(&mut self.cx.table, start);
            let after = picture(&self.cx.table, &mut printer, &[ty], &variables, &edges);
            let before_figure = Figure::new(title("before simplifying", &subject, &text), content);
            let after_figure =
                Figure::new(title("after simplifying", &subject, &simplified), after);
            explanation.largest = (before.size - size, vec![before_figure, after_figure]);
        }
    }

    /// Under a signature no scheme is left.
    pub(super) fn after_binding(
        &mut self,
        before: Before,
        binder: Site,
        scheme: Option<(&Context, &[Ty])>,
    ) {
        self.count(before.size, scheme.map_or(0, |(context, _)| context.variables.len()));
        let Some((text, content, mut printer)) = before.picture.map(|it| *it) else { return };
        let (subject, table) = (self.quoted(binder.span, "the binding"), &self.cx.table);
        let figures = &mut self.explanation.bindings;
        figures
            .push(Figure::new(title("before the last simplification", &subject, &text), content));
        let Some((context, types)) = scheme else { return };
        let sides = |&predicate: &Ty| match table.as_named(predicate)? {
            (tylab_types::known::SUBTYPE, sides) => Some((sides[0], sides[1])),
            _ => None,
        };
        let (text, edges) = (
            listed(table, &mut printer, types),
            Vec::from_iter(context.evidence.iter().filter_map(sides)),
        );
        let content = picture(table, &mut printer, types, &context.variables, &edges);
        figures.push(Figure::new(title("of the scheme", &subject, &text), content));
    }

    /// Hands over the counts and the figures.
    pub(super) fn conclude(&mut self) {
        let Explanation { simplifications, peaks, mut rows, largest, bindings } =
            std::mem::take(&mut self.explanation);
        self.cx.count("simplifications", simplifications);
        self.cx.peak("peak ordering before simplifying", peaks.0 as u64);
        self.cx.peak("peak ordering after simplifying", peaks.1 as u64);
        if !rows.is_empty() {
            rows.insert(
                0,
                ["in the application", "variables", "simplified", "type so far"]
                    .map(String::from)
                    .into(),
            );
            self.cx
                .trace(|_| Figure::new("Simplification after each argument", Content::Table(rows)));
        }
        largest.1.into_iter().chain(bindings).for_each(|figure| self.cx.trace(|_| figure));
    }
}

//! Pictures of a constraint tree, a type graph and a choice among suspects, for explanations.

use std::fmt::Display;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_infer::Infer;
use tylab_infer::trace::{Content, Edge, Figure, Node, Style};
use tylab_names::limits::recurse;
use tylab_types::{Printer, Ty};

use crate::graph::{ErrorPath, PathKind, Shape, Terms, Vertex};
use crate::heuristic::{Vote, on_paths};

use crate::{Constraint, Inquiry, Item, Order, Rho, SchemeVariable, Tree};

/// A larger graph is cut down to the constraints on its error paths.
const MOST_EDGES_IN_FULL: usize = 6;

/// Prints constraints before any is solved, with the thesis's names `v0`, `v1` for variables.
struct Notation<'a, 'e> {
    cx: &'a Infer<'e>,
    printer: Printer,
    named: FxHashSet<Ty>,
}

impl<'a, 'e> Notation<'a, 'e> {
    fn new(cx: &'a Infer<'e>) -> Notation<'a, 'e> {
        Notation { cx, printer: cx.printer(), named: FxHashSet::default() }
    }

    fn ty(&mut self, ty: Ty) -> String {
        for variable in self.cx.table.open_variables(&[ty]) {
            if self.named.insert(variable) {
                self.printer.call(&self.cx.table, variable, &variable_name(variable));
            }
        }
        self.printer.ty(&self.cx.table, ty)
    }

    fn rho(&mut self, rho: Rho) -> String {
        match rho {
            Rho::Known(scheme) => self.ty(scheme),
            Rho::Variable(SchemeVariable(number)) => format!("σ{number}"),
        }
    }

    fn constraint(&mut self, constraint: &Constraint) -> String {
        match *constraint {
            Constraint::Equal(found, expected) => {
                format!("{} ≡ {}", self.ty(found), self.ty(expected))
            }
            Constraint::Instantiate(ty, rho, _) => {
                format!("{} := Inst({})", self.ty(ty), self.rho(rho))
            }
            Constraint::Skolemise(ty, rho) => format!("{} := Skol({})", self.ty(ty), self.rho(rho)),
            Constraint::Prove(predicate, _) => format!("Prove({})", self.ty(predicate)),
            Constraint::Enter(ref assumed) => {
                let predicates = assumed.iter().flat_map(|assumed| &assumed.0);
                predicates.fold("Enter".to_owned(), |text, &it| {
                    format!("{text}, Assume({})", self.ty(it))
                })
            }
            Constraint::Generalise { ref members, .. } => {
                let each = members.iter().map(|&(variable, member)| {
                    format!("{} := Gen({})", self.rho(Rho::Variable(variable)), self.ty(member.ty))
                });
                each.collect::<Vec<_>>().join(", ")
            }
            Constraint::Leave => "Leave".to_owned(),
        }
    }

    fn source<R: Display>(&self, item: &Item<R>) -> String {
        let text = self.cx.text(item.site.span).map(|text| {
            let words = text.split_whitespace().take(12).collect::<Vec<_>>().join(" ");
            let short: String = words.chars().take(32).collect();
            if short.len() < words.len() { format!("`{short}…`") } else { format!("`{short}`") }
        });
        let parts = [item.reason.as_ref().map(R::to_string), text];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

fn variable_name(variable: Ty) -> String {
    format!("v{}", variable.index())
}

impl<R: Display> Tree<Item<R>> {
    /// Adds the tree to the explanation of `cx`, if one was asked for, before it is solved. The
    /// constraints are numbered in `order`.
    pub fn explain(&self, cx: &mut Infer<'_>, order: Order) {
        cx.trace(|cx| {
            let flat = self.flatten(order);
            let numbers: FxHashMap<*const Item<R>, usize> =
                flat.iter().zip(0..).map(|(&(item, _), number)| (item as _, number)).collect();
            let (mut notation, mut rows) = (Notation::new(cx), Vec::new());
            let mut pending = vec![(self.root(), 0)];
            while let Some((branch, mut depth)) = pending.pop() {
                let items: Vec<_> = self.constraints_at(branch, order.spread).collect();
                let children = self.children(branch);
                if children.len() > 1 || !items.is_empty() && !children.is_empty() {
                    let label = if self.is_strict(branch) { "in order" } else { "node" };
                    rows.push((depth, Node::new(label, Style::Faint)));
                    depth += 1;
                }
                for item in items {
                    let (number, source) = (numbers[&(item as _)], notation.source(item));
                    let label =
                        format!("#{number}  {}   {source}", notation.constraint(&item.constraint));
                    rows.push((depth, Node::new(label.trim_end(), Style::Plain)));
                }
                pending.extend(children.iter().rev().map(|&child| (child, depth)));
            }
            let title = format!("Constraint tree, numbered in the order {}", order.walk.name());
            Figure::new(title, Content::Tree(rows))
        });
    }
}

/// Adds the figures for one error, if an explanation was asked for.
pub(crate) fn explain_error<R: Display>(
    cx: &mut Infer<'_>,
    inquiry: &mut Inquiry<'_, '_, R>,
    blamed: usize,
    votes: &[Vote],
) {
    if !cx.is_tracing() {
        return;
    }
    let conflict = on_paths(inquiry.paths());
    if let Some(terms) = inquiry.unpaid_graph() {
        let number = |at: usize| inquiry.problem()[at].number;
        cx.trace(|_| graph(&terms, inquiry.paths(), blamed, number));
    }
    let (problem, mut notation) = (inquiry.problem(), Notation::new(inquiry.start()));
    let list = |positions: &[usize]| {
        positions.iter().map(|&at| format!("#{}", problem[at].number)).collect::<Vec<_>>().join(" ")
    };
    let paths = inquiry.paths().iter().map(|path| {
        let kind = match path.kind {
            PathKind::Clash(..) => "clash",
            PathKind::Infinite(_) => "infinite type",
            PathKind::Slice => "by way of a class, a scheme or a skolem",
        };
        vec![kind.to_owned(), list(&path.constraints)]
    });
    cx.trace(|_| table("Error paths", &["kind", "constraints"], paths));
    let suspects = conflict.iter().map(|&at| {
        vec![
            list(&[at]),
            notation.constraint(&problem[at].constraint),
            notation.source(&problem[at]),
        ]
    });
    cx.trace(|_| {
        table("Constraints on the error paths", &["number", "constraint", "from"], suspects)
    });
    let decider = votes.last().map_or("tie-breaker", |vote| vote.0);
    let title = format!("Heuristics: `{decider}` blames {}", list(&[blamed]));
    let votes = votes.iter().map(|(name, kept)| vec![(*name).to_owned(), list(kept)]);
    cx.trace(|_| table(&title, &["heuristic", "leaves"], votes));
}

fn table(title: &str, header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Figure {
    let header = header.iter().map(|&cell| cell.to_owned()).collect();
    Figure::new(title, Content::Table(std::iter::once(header).chain(rows).collect()))
}

fn graph(
    terms: &Terms,
    paths: &[ErrorPath],
    blamed: usize,
    number: impl Fn(usize) -> usize,
) -> Figure {
    let conflict: FxHashSet<usize> = on_paths(paths).into_iter().collect();
    let in_full = terms.graph.edges().len() <= MOST_EDGES_IN_FULL;
    let mut shown = terms.graph.clone();
    shown.remove_edges(|at| !in_full && !conflict.contains(&at));
    let mut picture = Picture {
        terms,
        places: FxHashMap::default(),
        folded: FxHashMap::default(),
        nodes: Vec::new(),
        edges: Vec::new(),
    };
    for edge in shown.edges() {
        let style = match edge.constraint {
            at if at == blamed => Style::Blamed,
            at if conflict.contains(&at) => Style::Marked,
            _ => Style::Plain,
        };
        let [from, to] = edge.ends.map(|vertex| picture.place(vertex));
        picture
            .edges
            .push(Edge::new(from, to, format!("#{}", number(edge.constraint)), style).undirected());
    }
    for clique in shown.groups().cliques() {
        // That the parts of equal types are equal is news only if one of them is drawn.
        if !clique.iter().any(|it| picture.places.contains_key(it)) {
            continue;
        }
        let places: Vec<usize> = clique.iter().filter_map(|&it| picture.find(it)).collect();
        let implied = places.windows(2).filter(|pair| pair[0] != pair[1]);
        picture
            .edges
            .extend(implied.map(|pair| Edge::new(pair[0], pair[1], "", Style::Faint).undirected()));
    }
    paths.iter().for_each(|path| picture.mark_ends(path.kind));
    let title = if in_full { "Type graph" } else { "Type graph of the error paths" };
    Figure::new(title, Content::Graph(picture.nodes, picture.edges))
}

struct Picture<'a> {
    terms: &'a Terms,
    places: FxHashMap<Vertex, usize>,
    /// The partial applications and heads that are drawn as part of a whole type.
    folded: FxHashMap<Vertex, usize>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

impl Picture<'_> {
    fn find(&self, vertex: Vertex) -> Option<usize> {
        self.places.get(&vertex).or(self.folded.get(&vertex)).copied()
    }

    fn mark_ends(&mut self, path: PathKind) {
        let ends = match path {
            PathKind::Clash(left, right) => [self.find(left), self.find(right)],
            PathKind::Infinite(vertex) => [self.find(vertex), None],
            PathKind::Slice => return,
        };
        ends.into_iter().flatten().for_each(|end| self.nodes[end].style = Style::Marked);
    }

    /// Draws the term graph under `vertex`, and gives its position. A constructor with all that
    /// it is applied to is one node, where the thesis draws a chain of `@`.
    fn place(&mut self, vertex: Vertex) -> usize {
        if let Some(&place) = self.places.get(&vertex) {
            return place;
        }
        let (place, graph) = (self.nodes.len(), &self.terms.graph);
        self.places.insert(vertex, place);
        let (mut spine, mut children) = (vec![vertex], Vec::new());
        while let Shape::Application(function, argument) = graph.shape(spine[children.len()]) {
            spine.push(function);
            children.push(argument);
        }
        let head = spine[children.len()];
        let label = match graph.shape(head) {
            Shape::Constant(it) => {
                self.terms.names[it as usize].map_or("?", |it| it.as_str()).to_owned()
            }
            _ if head == vertex => variable_name(self.terms.variable_at[&vertex]),
            _ => {
                children.extend(spine.pop());
                "@".to_owned()
            }
        };
        self.nodes.push(Node::new(label, Style::Plain));
        self.folded.extend(spine[1..].iter().map(|&part| (part, place)));
        for (position, &child) in children.iter().rev().enumerate() {
            let side = match children.len() {
                1 => String::new(),
                2 => ["l", "r"][position].to_owned(),
                _ => (position + 1).to_string(),
            };
            let child = recurse(|| self.place(child));
            self.edges.push(Edge::new(place, child, side, Style::Plain));
        }
        place
    }
}

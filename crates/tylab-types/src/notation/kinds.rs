//! Kind inference for types that have been read. Kinds are unified as types are, in a [`Table`].

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;
use tylab_names::promoted::{self, Literal};
use tylab_names::{Name, known, unboxed};

use super::ParseError;
use super::syntax::{Node, Tree};
use crate::{Env, Kind, KindView, Predicate, Table, Ty, Type};

/// How the uses of a constructor that has no declaration relate.
#[derive(Clone, Copy, PartialEq)]
enum Uses {
    /// They have one kind.
    Alike,
    /// They take as many arguments, whose kinds may differ, as those of `Proxy` do.
    Polymorphic,
}

/// The kinds of the variables and nodes of a [`Tree`].
pub(super) struct Kinds {
    table: Table,
    variables: Vec<Ty>,
    nodes: Vec<Ty>,
    /// For each undeclared constructor, the part of its kind that its uses share.
    constructors: FxHashMap<Name, Ty>,
    finished: FxHashMap<Ty, Kind>,
}

impl Kinds {
    /// Infers them. The `roots` must have the kinds beside them.
    pub(super) fn infer(
        tree: &Tree<'_>,
        roots: &[(usize, Kind)],
        env: Option<&Env>,
    ) -> Result<Kinds, ParseError> {
        Kinds::attempt(tree, roots, env, Uses::Alike)
            .or_else(|error| Kinds::attempt(tree, roots, env, Uses::Polymorphic).map_err(|_| error))
    }

    fn attempt(
        tree: &Tree<'_>,
        roots: &[(usize, Kind)],
        env: Option<&Env>,
        uses: Uses,
    ) -> Result<Kinds, ParseError> {
        let mut table = Table::new();
        let variables = tree.variables.iter().map(|_| table.fresh()).collect();
        let (nodes, constructors, finished) = Default::default();
        let mut kinds = Kinds { table, variables, nodes, constructors, finished };
        let arities = most_arguments(tree);
        for node in &tree.nodes {
            let kind = match node {
                &Node::Variable(number) => kinds.variables[number],
                &Node::Constructor(name) => match declared(name, env) {
                    Some(kind) => kinds.instance(kind, &mut FxHashMap::default()),
                    None if uses == Uses::Alike => kinds.undeclared(name, 0),
                    None => kinds.undeclared(name, arities.get(&name).copied().unwrap_or(0)),
                },
                Node::Apply(head, arguments) => kinds.application(tree, *head, arguments)?,
                Node::Forall { binders, context, body } => {
                    for (variable, bound) in binders.iter().filter_map(|it| Some((it.0, it.1?))) {
                        kinds.expect(tree, bound, kinds.variables[variable])?;
                    }
                    for &predicate in context {
                        kinds.require(tree, predicate, Kind::CONSTRAINT)?;
                    }
                    kinds.nodes[*body]
                }
            };
            kinds.nodes.push(kind);
        }
        roots.iter().try_for_each(|&(root, kind)| kinds.require(tree, root, kind))?;
        Ok(kinds)
    }

    pub(super) fn of_variable(&mut self, number: usize) -> Kind {
        self.finish(self.variables[number])
    }

    pub(super) fn of_node(&mut self, node: usize) -> Kind {
        self.finish(self.nodes[node])
    }

    /// The kind of one use of a constructor, whose first `own` arguments may have any kinds.
    fn undeclared(&mut self, name: Name, own: usize) -> Ty {
        // The kind of a promoted constructor is its type, which may be polymorphic anywhere.
        if promoted::demote(name).is_some() {
            return self.table.fresh();
        }
        let shared = *self.constructors.entry(name).or_insert_with(|| self.table.fresh());
        let parameters: Vec<Ty> = (0..own).map(|_| self.table.fresh()).collect();
        self.table.funs(&parameters, shared)
    }

    fn application(
        &mut self,
        tree: &Tree<'_>,
        head: usize,
        arguments: &[usize],
    ) -> Result<Ty, ParseError> {
        let mut kind = self.nodes[head];
        for &argument in arguments {
            let (parameter, result) = (self.table.fresh(), self.table.fresh());
            let arrow = self.table.fun(parameter, result);
            if self.table.unify(kind, arrow).is_err() {
                return Err(ParseError(format!("{} has too many arguments", subject(tree, head))));
            }
            self.expect(tree, argument, parameter)?;
            kind = result;
        }
        Ok(kind)
    }

    fn require(&mut self, tree: &Tree<'_>, node: usize, kind: Kind) -> Result<(), ParseError> {
        let kind = self.instance(kind, &mut FxHashMap::default());
        self.expect(tree, node, kind)
    }

    fn expect(&mut self, tree: &Tree<'_>, node: usize, expected: Ty) -> Result<(), ParseError> {
        self.table.unify(self.nodes[node], expected).map_err(|mismatch| {
            let (subject, found) = (subject(tree, node), self.of_node(node));
            ParseError(match mismatch {
                crate::Mismatch::Infinite(..) => format!("{subject} would have an infinite kind"),
                _ => format!(
                    "{subject} has kind `{found}`, but `{}` is expected",
                    self.finish(expected)
                ),
            })
        })
    }

    /// `kind` in the table, with unknowns for its variables.
    fn instance(&mut self, kind: Kind, made: &mut FxHashMap<Kind, Ty>) -> Ty {
        if let Some(&ty) = made.get(&kind) {
            return ty;
        }
        let ty = match kind.view() {
            KindView::Any => return self.table.fresh(),
            KindView::Variable(..) => self.table.fresh(),
            KindView::Con(name) => self.table.con(name, Kind::STAR),
            view @ (KindView::Arrow(a, b) | KindView::App(a, b)) => {
                let (a, b) = recurse(|| (self.instance(a, made), self.instance(b, made)));
                match view {
                    KindView::Arrow(..) => self.table.fun(a, b),
                    _ => self.table.tuple(&[a, b]),
                }
            }
        };
        made.insert(kind, ty);
        ty
    }

    /// The inverse of [`instance`](Self::instance). What is still unknown is `*`.
    fn finish(&mut self, ty: Ty) -> Kind {
        let ty = self.table.resolve(ty);
        if let Some(&kind) = self.finished.get(&ty) {
            return kind;
        }
        let kind = recurse(|| match (self.table.view(ty), self.table.as_named(ty)) {
            (Type::Con(name), _) => Kind::of(KindView::Con(name)),
            (_, Some((known::ARROW, parts))) => {
                Kind::arrow(self.finish(parts[0]), self.finish(parts[1]))
            }
            (_, Some((_, parts))) => {
                Kind::of(KindView::App(self.finish(parts[0]), self.finish(parts[1])))
            }
            _ => Kind::STAR,
        });
        self.finished.insert(ty, kind);
        kind
    }
}

/// The kind of what is built in, or declared in `env`.
fn declared(name: Name, env: Option<&Env>) -> Option<Kind> {
    let data = |name| Kind::of(KindView::Con(name));
    Some(match name {
        known::BOOL | known::INT | known::DOUBLE | known::CHAR => Kind::STAR,
        known::ARROW => Kind::of_arity(2),
        known::LIST => Kind::of_arity(1),
        known::SUBTYPE | known::EQUALITY => {
            let side = Kind::of(KindView::Variable(0, None));
            Kind::arrow(side, Kind::arrow(side, Kind::CONSTRAINT))
        }
        _ if Predicate::is_implicit(name) => Kind::arrow(Kind::STAR, Kind::CONSTRAINT),
        _ if let Some(arity) = known::tuple_arity(name) => Kind::of_arity(arity),
        _ if let Some(unboxed::Form::Tuple(arity) | unboxed::Form::Sum(arity)) =
            unboxed::form(name) =>
        {
            Kind::of_arity(arity)
        }
        _ => match promoted::as_literal(name) {
            Some(Literal::Natural(_)) => data(known::NAT),
            Some(Literal::Symbol(_)) => data(known::SYMBOL),
            Some(Literal::Char(_)) => data(known::CHAR),
            None => env?.kind(name)?,
        },
    })
}

/// The most arguments that each constructor is given.
fn most_arguments(tree: &Tree<'_>) -> FxHashMap<Name, usize> {
    let mut arities = FxHashMap::default();
    for node in &tree.nodes {
        if let Node::Apply(head, arguments) = node
            && let Node::Constructor(name) = tree.nodes[*head]
        {
            let most = arities.entry(name).or_default();
            *most = arguments.len().max(*most);
        }
    }
    arities
}

/// How a message names a node.
fn subject(tree: &Tree<'_>, mut node: usize) -> String {
    let mut is_applied = false;
    let head = loop {
        match tree.nodes[node] {
            Node::Variable(number) => break tree.variables[number],
            Node::Constructor(name) => break name.ident(),
            Node::Apply(head, _) => (node, is_applied) = (head, true),
            Node::Forall { body, .. } => node = body,
        }
    };
    if is_applied { format!("an application of `{head}`") } else { format!("`{head}`") }
}

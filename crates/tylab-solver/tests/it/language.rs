//! The lambda calculus of chapters 4 and 5, with its rules written against a sink.

use tylab_infer::{Cause, Infer, Member, Site};
use tylab_solver::{Anchor, Collector, Item, Rho, Sink, Tree};
use tylab_types::{NodeId, Ty, known};

#[derive(Clone, Debug)]
pub(crate) enum Term {
    /// Bound in the term, or else in the environment.
    Var(&'static str),
    Int,
    Apply(Box<Term>, Vec<Term>),
    Lambda(Vec<&'static str>, Box<Term>),
    Let(&'static str, Box<[Term; 2]>),
    If(Box<[Term; 3]>),
}

pub(crate) fn apply<const N: usize>(function: &'static str, arguments: [Term; N]) -> Term {
    Term::Apply(Box::new(Term::Var(function)), arguments.into())
}

pub(crate) fn lambda(parameters: &[&'static str], body: Term) -> Term {
    Term::Lambda(parameters.to_vec(), Box::new(body))
}

pub(crate) fn let_in(name: &'static str, definition: Term, body: Term) -> Term {
    Term::Let(name, Box::new([definition, body]))
}

#[derive(Clone, Copy)]
enum Bound {
    Monomorphic(Ty, Anchor),
    Polymorphic(Rho),
}

/// Nodes are numbered in preorder, and a reason is the name of a rule.
struct Rules<'a, 'e, S> {
    cx: &'a mut Infer<'e>,
    sink: &'a mut S,
    scope: Vec<(&'static str, Bound)>,
    nodes: u32,
}

/// Sends the constraints of `term`, and gives its generalised type.
pub(crate) fn generalised(
    cx: &mut Infer<'_>,
    sink: &mut impl Sink<&'static str>,
    term: &Term,
) -> Rho {
    Rules { cx, sink, scope: Vec::new(), nodes: 0 }.definition(term)
}

pub(crate) fn tree(cx: &mut Infer<'_>, term: &Term) -> (Tree<Item<&'static str>>, Rho) {
    let mut collector = Collector::new(cx);
    let scheme = generalised(cx, &mut collector, term);
    (collector.finish(cx), scheme)
}

impl<S: Sink<&'static str>> Rules<'_, '_, S> {
    fn definition(&mut self, term: &Term) -> Rho {
        let (scope, _) = self.sink.enter(self.cx);
        let member = Member::new(Site::default(), self.term(term));
        self.sink.generalise(self.cx, scope, &[member], false)[0]
    }

    fn term(&mut self, term: &Term) -> Ty {
        let (node, outer) = (self.sink.open(self.cx), self.scope.len());
        let site = Site { node: NodeId::new(0, self.nodes), ..Site::default() };
        self.nodes += 1;
        let ty = self.rule(term, node, site);
        self.scope.truncate(outer);
        self.sink.close(self.cx, node);
        ty
    }

    fn rule(&mut self, term: &Term, node: Anchor, site: Site) -> Ty {
        match term {
            Term::Var(name) => match self.scope.iter().rfind(|it| it.0 == *name).map(|it| it.1) {
                Some(Bound::Monomorphic(ty, binder)) => {
                    self.sink.use_monomorphic(self.cx, ty, binder, (site, "var"))
                }
                Some(Bound::Polymorphic(rho)) => self.sink.use_polymorphic(
                    self.cx,
                    rho,
                    Cause::Variable((*name).into()),
                    (site, "var"),
                ),
                None => {
                    let instance = self.cx.global(site, (*name).into());
                    self.sink.conclude(self.cx, instance, (site, "con"))
                }
            },
            Term::Int => {
                let int = self.cx.table.named(known::INT, &[]);
                self.sink.conclude(self.cx, int, (site, "lit"))
            }
            Term::Apply(function, arguments) => {
                let function = self.term(function);
                let arguments: Vec<Ty> = arguments.iter().map(|it| self.term(it)).collect();
                self.sink.apply(self.cx, function, &arguments, (site, "app"))
            }
            Term::Lambda(names, body) => {
                let parameters: Vec<Ty> = names.iter().map(|_| self.cx.table.fresh()).collect();
                let bound = parameters.iter().map(|&ty| Bound::Monomorphic(ty, node));
                self.scope.extend(names.iter().copied().zip(bound));
                let result = self.term(body);
                let function = self.cx.table.funs(&parameters, result);
                self.sink.conclude(self.cx, function, (site, "abs"))
            }
            Term::Let(name, parts) => {
                self.sink.sequence();
                let scheme = self.definition(&parts[0]);
                self.scope.push((name, Bound::Polymorphic(scheme)));
                self.sink.body();
                let body = self.term(&parts[1]);
                self.sink.conclude(self.cx, body, (site, "let"))
            }
            Term::If(parts) => {
                let (condition, boolean, mut result) =
                    (self.term(&parts[0]), self.cx.boolean(), None);
                self.sink.demand(self.cx, condition, boolean, (site, "if"));
                for (branch, reason) in parts[1..].iter().zip(["then", "else"]) {
                    let found = self.term(branch);
                    self.sink.join(self.cx, found, &mut result, (site, reason));
                }
                result.unwrap()
            }
        }
    }
}

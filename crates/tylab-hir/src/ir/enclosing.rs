//! What is bound around a place in a body.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;

use super::{Binding, Body, Expr, Group, List, LocalId, PatId, Stmt};

/// Something that brings names into scope.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Binder {
    /// A parameter, or the pattern of an alternative or a statement. It has been matched.
    Pattern(PatId),
    /// The bindings of a `let` or a `where`.
    Block(List<Group>),
}

impl Body {
    /// The binders whose scope holds `place`, from the outermost to the innermost.
    pub fn binders_around(&self, place: Span) -> Vec<Binder> {
        // Each construct that holds the place, with what it has bound by then.
        let mut constructs: Vec<(Span, Vec<Binder>)> = Vec::new();
        let matched = |params: List<PatId>| {
            let earlier = self[params].iter().filter(|&&it| self.span(it).end() <= place.start());
            earlier.map(|&it| Binder::Pattern(it)).collect::<Vec<_>>()
        };
        for clause in self.clauses().iter().filter(|it| it.span.contains(place)) {
            let mut binders = matched(clause.params);
            if binders.len() == clause.params.len() {
                binders.push(Binder::Block(clause.rhs.groups));
            }
            constructs.push((clause.span, binders));
        }
        for (id, binding) in self.all::<Binding>().iter() {
            if let Binding::Pattern { rhs, .. } = binding {
                constructs.push((self.span(id), vec![Binder::Block(rhs.groups)]));
            }
        }
        for (id, expr) in self.all::<Expr>().iter().filter(|&(id, _)| self.span(id).contains(place))
        {
            let binders = match *expr {
                Expr::Lambda { params, .. } => matched(params),
                Expr::Let { groups, .. } => vec![Binder::Block(groups)],
                Expr::Comprehension { element, qualifiers }
                    if self.span(element).contains(place) =>
                {
                    self.bound_before(qualifiers, self.span(id).end())
                }
                Expr::Do { stmts, .. } | Expr::Comprehension { qualifiers: stmts, .. } => {
                    self.bound_before(stmts, place.start())
                }
                _ => continue,
            };
            constructs.push((self.span(id), binders));
        }
        for branch in self.branches() {
            if let Some(first) = self[branch.guards].iter().find_map(|&it| self.stmt_span(it)) {
                let binders = self.bound_before(branch.guards, place.start());
                constructs.push((first.to(self.span(branch.expr)), binders));
            }
        }
        constructs.retain(|(span, _)| span.contains(place));
        constructs.sort_by_key(|(span, _)| Reverse(span.range().len()));
        constructs.into_iter().flat_map(|(_, binders)| binders).collect()
    }

    /// The local variables that can be used at `place`, the innermost first.
    pub fn locals_around(&self, place: Span) -> Vec<LocalId> {
        let variables = |binder| match binder {
            Binder::Pattern(pat) => self.binders(pat),
            Binder::Block(groups) => {
                let bindings = self[groups].iter().flat_map(|group| &self[group.bindings]);
                bindings.flat_map(|&it| self.defined_by(it)).collect()
            }
        };
        let mut locals: Vec<LocalId> =
            self.binders_around(place).into_iter().flat_map(variables).collect();
        locals.reverse();
        let mut seen = FxHashSet::default();
        locals.retain(|&it| seen.insert(self[it].name));
        locals
    }

    /// The variables that a binding defines.
    pub fn defined_by(&self, binding: super::BindingId) -> Vec<LocalId> {
        match self[binding] {
            Binding::Function { binder, .. } => vec![binder],
            Binding::Pattern { binders, .. } => self[binders].to_vec(),
        }
    }

    /// What `stmts` have bound at `offset`. A `let` is recursive, and `<-` is not.
    fn bound_before(&self, stmts: List<Stmt>, offset: u32) -> Vec<Binder> {
        let binder = |&stmt: &Stmt| {
            let span = self.stmt_span(stmt)?;
            match stmt {
                Stmt::Bind { pat, .. } if span.end() <= offset => Some(Binder::Pattern(pat)),
                Stmt::Let(groups) if span.start() <= offset => Some(Binder::Block(groups)),
                _ => None,
            }
        };
        self[stmts].iter().filter_map(binder).collect()
    }

    /// An empty `let` has none.
    fn stmt_span(&self, stmt: Stmt) -> Option<Span> {
        match stmt {
            Stmt::Expr(expr) => Some(self.span(expr)),
            Stmt::Bind { pat, expr } => Some(self.span(pat).to(self.span(expr))),
            Stmt::Let(groups) => {
                let bindings = self[groups].iter().flat_map(|group| &self[group.bindings]);
                bindings.map(|&it| self.span(it)).reduce(Span::to)
            }
        }
    }
}

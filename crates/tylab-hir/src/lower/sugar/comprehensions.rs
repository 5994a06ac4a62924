//! Parallel comprehensions, and comprehensions in any monad.

use rustc_hash::FxHashSet;
use tylab_names::known;
use tylab_syntax::Extension;

use super::Lowerer;
use super::monadic::Step;
use crate::header::Implied;
use crate::tree::{Children, Required, Syntax};
use crate::*;

impl Lowerer<'_> {
    pub(super) fn monad_comprehension(&mut self, node: Syntax<'_>) -> Expr {
        let mut children = node.children();
        self.scoped(|this| {
            let element = children.required();
            let qualifiers = this.qualifiers(children);
            let element = this.expr(element);
            this.comprehension_of(element, &qualifiers)
        })
    }

    /// In a monad, the condition `c` is the statement `guard c`.
    fn qualifiers(&mut self, nodes: Children<'_>) -> Vec<Step> {
        let qualifier = |node| match self.step(node) {
            step @ Step { stmt: Stmt::Expr(condition), span, .. }
                if self.has(Extension::MonadComprehensions) =>
            {
                let guard = self.implied(Implied::Monads, "guard", span);
                Step { stmt: Stmt::Expr(self.call(guard, &[condition], span)), ..step }
            }
            step => step,
        };
        nodes.map(qualifier).collect()
    }

    /// `[element | qualifiers]`, which in a monad is `do { qualifiers; return element }`.
    fn comprehension_of(&mut self, element: ExprId, qualifiers: &[Step]) -> Expr {
        if !self.has(Extension::MonadComprehensions) {
            return Expr::Comprehension {
                element,
                qualifiers: self.each(qualifiers, |_, it| it.stmt),
            };
        }
        let span = self.body.span(element);
        let unit = self.standard(known::BASE.name("return"), span);
        let last = self.call(unit, &[element], span);
        self.sequence(qualifiers, last)
    }

    /// `[e | p | q]` is `[e | (xs, ys) <- zip [xs | p] [ys | q]]`, where `xs` and `ys` are the
    /// variables that `e` takes from each branch.
    pub(super) fn parallel_comprehension(&mut self, node: Syntax<'_>) -> Expr {
        let mut children = node.children();
        let (element, operators) = (children.required(), self.operators());
        let branches: Vec<_> = children.map(|it| (self.branch(it), it.span())).collect();
        let (element, outer, used) = self.scoped(|this| {
            this.begin_binders(false);
            let mut rebind = |&it: &LocalId| this.bind(this.body[it].name, this.body.span(it));
            let outer: Vec<Vec<_>> = branches
                .iter()
                .map(|((_, inner), _)| inner.iter().map(&mut rebind).collect())
                .collect();
            let (first_expr, element) = (this.next_expr(), this.expr(element));
            let used: FxHashSet<_> =
                this.uses_in(first_expr..this.next_expr()).map(|it| it.1).collect();
            (element, outer, used)
        });
        let mut zipped = None;
        for (((qualifiers, inner), span), outer) in branches.into_iter().zip(outer).rev() {
            let passed = inner.into_iter().zip(outer).filter(|(_, outer)| used.contains(outer));
            let (inner, outer): (Vec<_>, Vec<_>) =
                passed.map(|(inner, outer)| (inner, Some(outer))).unzip();
            let tuple = self.tuple_of(&inner, span);
            let source = self.comprehension_of(tuple, &qualifiers);
            let branch = (self.tuple_pat(&outer, span), self.body.add(source, span));
            zipped = Some(zipped.map_or(branch, |rest| self.zip(branch, rest)));
        }
        let Some((pat, expr)) = zipped else { return Expr::Error };
        let span = self.body.span(expr);
        self.comprehension_of(element, &[Step { stmt: Stmt::Bind { pat, expr }, operators, span }])
    }

    /// The qualifiers of a branch, and the variables that are in scope at its end.
    fn branch(&mut self, node: Syntax<'_>) -> (Vec<Step>, Vec<LocalId>) {
        self.scoped(|this| {
            let (mark, qualifiers) = (this.variables.mark(), this.qualifiers(node.children()));
            (qualifiers, this.variables.bound_since(mark).map(|(local, _)| local).collect())
        })
    }

    /// One generator for two.
    fn zip(&mut self, left: (PatId, ExprId), right: (PatId, ExprId)) -> (PatId, ExprId) {
        let span = self.body.span(left.1).to(self.body.span(right.1));
        let function = match self.has(Extension::MonadComprehensions) {
            true => self.implied(Implied::Zip, "mzip", span),
            false => self.implied(Implied::Lists, "zip", span),
        };
        let pair = Pat::Tuple(self.body.list(&[left.0, right.0]));
        (self.body.add(pair, span), self.call(function, &[left.1, right.1], span))
    }
}

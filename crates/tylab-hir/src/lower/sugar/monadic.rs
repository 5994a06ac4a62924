//! `do` blocks under `RebindableSyntax` and `ApplicativeDo`.

use rustc_hash::FxHashSet;
use tylab_diagnostics::Span;
use tylab_names::{Name, known};
use tylab_syntax::Extension;

use super::Lowerer;
use crate::tree::{Required, Syntax, first, next_before_last};
use crate::*;

/// What the names in [`OPERATORS`] mean at some place: a local variable, or else a top-level one.
pub(super) type Operators = [Option<LocalId>; 3];

const OPERATORS: [Name; 3] = [known::BIND, known::THEN, known::FAIL];

/// A statement, with the operators that join it to the next.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) stmt: Stmt,
    pub(super) operators: Operators,
    pub(super) span: Span,
}

impl Lowerer<'_> {
    pub(super) fn operators(&self) -> Operators {
        OPERATORS.map(|name| self.variables.get(name.ident()))
    }

    pub(super) fn step(&mut self, node: Syntax<'_>) -> Step {
        Step { operators: self.operators(), stmt: self.stmt(node), span: node.span() }
    }

    pub(super) fn changed_do(&mut self, node: Syntax<'_>) -> Expr {
        self.scoped(|this| {
            let (mut children, mut steps) = (node.children(), Vec::new());
            let first_expr = this.next_expr();
            while let Some(statement) = next_before_last(&mut children) {
                steps.push(this.step(statement));
            }
            let is_applicative =
                this.has(Extension::ApplicativeDo) && this.are_independent(&steps, first_expr);
            let last = this.expr(first(children.required()));
            match this.returned(last).filter(|_| is_applicative) {
                Some(result) => this.applicative(&steps, result, node.span()),
                None => this.sequence(&steps, last),
            }
        })
    }

    /// `do { steps; last }`
    pub(super) fn sequence(&mut self, steps: &[Step], last: ExprId) -> Expr {
        let is_usual = !self.has(Extension::RebindableSyntax)
            || (steps.iter().all(|step| step.operators == [None; 3])
                && OPERATORS
                    .iter()
                    .all(|&it| self.scope.lookup(Namespace::Value, None, it.ident()) == Some(it)));
        if is_usual {
            return Expr::Do { stmts: self.each(steps, |_, step| step.stmt), last };
        }
        Expr::Paren(steps.iter().rfold(last, |rest, step| self.join(step, rest)))
    }

    /// ```text
    /// a; rest       =  a >> rest
    /// p <- a; rest  =  a >>= \case p -> rest; _ -> fail "…"
    /// ```
    fn join(&mut self, step: &Step, rest: ExprId) -> ExprId {
        let whole = step.span.to(self.body.span(rest));
        let operator = |this: &mut Self, at: usize| {
            this.rebound_as(step.operators[at], OPERATORS[at].ident(), step.span)
        };
        let (left, operator, right) = match step.stmt {
            Stmt::Let(groups) => return self.body.add(Expr::Let { groups, body: rest }, whole),
            Stmt::Expr(action) => (action, operator(self, 1), rest),
            Stmt::Bind { pat, expr } if !self.may_not_match(pat) => {
                (expr, operator(self, 0), self.lambda_of(&[pat], rest, whole))
            }
            Stmt::Bind { pat, expr } => {
                let span = self.body.span(pat);
                let message =
                    Literal::String(self.body.text("Pattern match failure in do expression"));
                let message = self.converted(message, false, span);
                let (fail, message) = (operator(self, 2), self.body.add(message, span));
                let (other, failure) =
                    (self.body.add(Pat::Wildcard, span), self.call(fail, &[message], span));
                let cases = [
                    self.plain_alternative(pat, rest, whole),
                    self.plain_alternative(other, failure, span),
                ];
                let function = Expr::LambdaCase(self.body.list(&cases));
                (expr, operator(self, 0), self.body.add(function, whole))
            }
        };
        self.body.add(Expr::Infix { left, operator, right }, whole)
    }

    /// Whether some defined value does not match. Types are not known yet, so the scope tells.
    fn may_not_match(&self, pattern: PatId) -> bool {
        let has_siblings = |constructor: Name| match self.scope.entry(Namespace::Value, constructor)
        {
            Some(entry) => entry.family.as_ref().is_some_and(|it| it.constructors.len() > 1),
            None => constructor == known::LIST,
        };
        // A pattern comes right before all that is inside it, and its span holds theirs.
        let mut lazy_until = 0;
        self.body.subpatterns(pattern).any(|part| match self.body[part] {
            _ if self.body.span(part).start() < lazy_until => false,
            Pat::Lazy(_) => {
                lazy_until = self.body.span(part).end();
                false
            }
            Pat::Literal { .. } | Pat::List(_) | Pat::Synonym { .. } => true,
            Pat::Con { constructor, .. } | Pat::Record { constructor, .. } => {
                constructor == known::CONS || has_siblings(constructor)
            }
            _ => false,
        })
    }

    /// Whether no step uses or forces what another gives.
    fn are_independent(&self, steps: &[Step], first_expr: usize) -> bool {
        let is_lazy = |mut pat: PatId| {
            while let Pat::Paren(inner)
            | Pat::Annotated { pat: inner, .. }
            | Pat::As { pat: inner, .. } = self.body[pat]
            {
                pat = inner;
            }
            matches!(self.body[pat], Pat::Var(_) | Pat::Wildcard | Pat::Lazy(_))
        };
        let mut bound = FxHashSet::default();
        for step in steps {
            match step.stmt {
                Stmt::Expr(_) => {}
                Stmt::Bind { pat, .. } if is_lazy(pat) => bound.extend(self.body.binders(pat)),
                _ => return false,
            }
        }
        !steps.is_empty()
            && self.uses_in(first_expr..self.next_expr()).all(|(_, it)| !bound.contains(&it))
    }

    /// `do { x <- a; y <- b; return e }` is `fmap (\x y -> e) a <*> b`.
    fn applicative(&mut self, steps: &[Step], result: ExprId, span: Span) -> Expr {
        let (mut params, mut actions) = (Vec::new(), Vec::new());
        for step in steps {
            let (param, action) = match step.stmt {
                Stmt::Bind { pat, expr } => (pat, expr),
                Stmt::Expr(action) => (self.body.add(Pat::Wildcard, step.span), action),
                Stmt::Let(_) => continue,
            };
            params.push(param);
            actions.push(action);
        }
        let mut whole = self.lambda_of(&params, result, span);
        for (position, action) in actions.into_iter().enumerate() {
            let operator = known::BASE.name(if position == 0 { "fmap" } else { "<*>" });
            let operator = self.standard(operator, self.body.span(action));
            whole = self.call(operator, &[whole, action], span);
        }
        Expr::Paren(whole)
    }

    /// The `e` of `return e` or `return $ e`, or of the same with `pure`.
    fn returned(&self, last: ExprId) -> Option<ExprId> {
        let is = |expr: ExprId, names: &[&str]| matches!(self.body[expr], Expr::Global(name) if names.contains(&name.as_str()));
        let (function, result) = match self.body[self.body.without_parens(last)] {
            Expr::Apply { function, arguments } if arguments.len() == 1 => {
                (function, self.body[arguments][0])
            }
            Expr::Infix { left, operator, right } if is(operator, &["$"]) => (left, right),
            _ => return None,
        };
        is(function, &["return", "pure"]).then_some(result)
    }
}

//! `do` blocks and list comprehensions. Both are built from their last statement, in a loop.

use tylab_diagnostics::Span;
use tylab_hir as hir;
use tylab_kernel::{Clause, Exhausted, Expr, ExprId, Literal, Origin, VariableId};
use tylab_types::known;

use super::{Lowering, Source, Sugar};

impl Lowering<'_> {
    pub(super) fn statement_span(&self, statement: &hir::Stmt) -> Option<Span> {
        match *statement {
            hir::Stmt::Expr(expr) => Some(self.body.span(expr)),
            hir::Stmt::Bind { pat, expr } => Some(self.body.span(pat).to(self.body.span(expr))),
            hir::Stmt::Let(_) => None,
        }
    }

    /// The origin of the node for the statement at `position`: the first stands for the whole.
    fn statement_origin(&mut self, all: &[hir::Stmt], position: usize, whole: Origin) -> Origin {
        if position == 0 {
            return whole;
        }
        let span = self.statement_span(&all[position]).unwrap_or(whole.span);
        Sugar(span, whole.construct).origin(self.unit)
    }

    /// ```text
    /// do a; rest       =  a >> do rest
    /// do p <- a; rest  =  a >>= \x -> case x of p -> do rest; _ -> fail "…"
    /// ```
    pub(super) fn block(
        &mut self,
        statements: &[hir::Stmt],
        last: hir::ExprId,
        whole: Origin,
    ) -> ExprId {
        let mut rest = self.expr(last);
        for (position, statement) in statements.iter().enumerate().rev() {
            let origin = self.statement_origin(statements, position, whole);
            let sugar =
                Sugar(self.statement_span(statement).unwrap_or(whole.span), whole.construct);
            let (operator, operands) = match *statement {
                hir::Stmt::Expr(action) => (known::THEN, vec![self.expr(action), rest]),
                hir::Stmt::Bind { pat, expr } => {
                    (known::BIND, vec![self.expr(expr), self.continuation(pat, rest, sugar)])
                }
                hir::Stmt::Let(groups) => {
                    rest = self.local_bindings(groups, rest, Exhausted::Fail, origin);
                    continue;
                }
            };
            let operator = self.add(Expr::Global(self.module.sugar.name(operator.ident())), sugar);
            rest = self.add(Expr::Apply(operator, operands), origin);
        }
        rest
    }

    fn continuation(&mut self, pattern: hir::PatId, rest: ExprId, sugar: Sugar) -> ExprId {
        if !self.can_fail(pattern) {
            let (parameters, origin) = (self.parameters(&[pattern]), sugar.origin(self.unit));
            return self.abstraction(parameters, rest, origin);
        }
        let failing = Sugar(self.body.span(pattern), sugar.1).origin(self.unit);
        let message = Literal::String("Pattern match failure in do expression".into());
        let message = self.add(Expr::Literal(message), Sugar::from(failing));
        let failure = self.call(known::FAIL, vec![message], failing);
        let (result, body) = self.select(pattern, rest, failure, sugar);
        self.add(Expr::Lambda(vec![result], body), sugar)
    }

    /// A new variable `x`, and `case x of pattern -> matched; _ -> otherwise`.
    fn select(
        &mut self,
        pattern: hir::PatId,
        matched: ExprId,
        otherwise: ExprId,
        sugar: Sugar,
    ) -> (VariableId, ExprId) {
        let variable = self.fresh("element", sugar);
        let scrutinee = self.var(variable, sugar);
        let matched = self.clause(&[pattern], matched);
        let otherwise = Clause::new(vec![self.wildcard(sugar)], otherwise);
        (variable, self.matching(vec![scrutinee], vec![matched, otherwise], Exhausted::Fail, sugar))
    }

    /// Each part is put before the list `tail` that follows it, so nothing is appended.
    ///
    /// ```text
    /// [e | ]         ++ tail  =  e : tail
    /// [e | b, Q]     ++ tail  =  if b then [e | Q] ++ tail else tail
    /// [e | p <- l, Q] ++ tail =  generate l (\p rest -> [e | Q] ++ rest) tail
    /// ```
    pub(super) fn comprehension(
        &mut self,
        element: hir::ExprId,
        qualifiers: &[hir::Stmt],
        whole: Origin,
    ) -> ExprId {
        let is_generator = |qualifier: &&hir::Stmt| matches!(qualifier, hir::Stmt::Bind { .. });
        let generators = qualifiers.iter().filter(is_generator);
        let mut tails: Vec<_> = generators.map(|_| self.fresh("rest", whole.into())).collect();
        let sugar = Sugar(self.body.span(element), whole.construct);
        let parts = vec![self.expr(element), self.tail(&tails, sugar)];
        let mut rest = self.apply(Expr::Con(known::CONS), parts, sugar);
        for (position, qualifier) in qualifiers.iter().enumerate().rev() {
            let origin = self.statement_origin(qualifiers, position, whole);
            rest = match *qualifier {
                hir::Stmt::Expr(condition) => {
                    let (condition, tail) =
                        (self.expr(condition), self.tail(&tails, origin.into()));
                    self.add(Expr::If(condition, rest, tail), origin)
                }
                hir::Stmt::Let(groups) => {
                    self.local_bindings(groups, rest, Exhausted::Fail, origin)
                }
                hir::Stmt::Bind { pat, expr } => {
                    let Some(inner) = tails.pop() else { continue };
                    let step = self.step(pat, inner, rest, origin.into());
                    let arguments = vec![self.expr(expr), step, self.tail(&tails, origin.into())];
                    self.apply(Expr::Global(known::PRIM.name("generate")), arguments, origin)
                }
            };
        }
        rest
    }

    fn tail(&mut self, tails: &[VariableId], sugar: Sugar) -> ExprId {
        self.add(tails.last().map_or(Expr::Con(known::LIST), |&tail| Expr::Var(tail)), sugar)
    }

    /// `\pattern tail -> body`, which is just `tail` for an element that does not match.
    fn step(
        &mut self,
        pattern: hir::PatId,
        tail: VariableId,
        body: ExprId,
        sugar: Sugar,
    ) -> ExprId {
        if self.can_fail(pattern) {
            let skip = self.var(tail, sugar);
            let (element, body) = self.select(pattern, body, skip, sugar);
            return self.add(Expr::Lambda(vec![element, tail], body), sugar);
        }
        let (mut parameters, origin) = (self.parameters(&[pattern]), sugar.origin(self.unit));
        parameters.variables.push(tail);
        self.abstraction(parameters, body, origin)
    }
}

//! Functions, their clauses and guards.

use tylab_hir as hir;
use tylab_kernel::{Clause, Construct, Exhausted, Expr, ExprId, Origin, Pattern, VariableId};
use tylab_types::known;

use super::{Lowering, Source, Sugar};

/// The parameters of a function of one clause, and those of them that have to be matched.
#[derive(Default)]
pub(super) struct Parameters {
    pub(super) variables: Vec<VariableId>,
    scrutinees: Vec<ExprId>,
    patterns: Vec<hir::PatId>,
}

impl Lowering<'_> {
    /// The value of `f p q = a; f r s = b`.
    pub(super) fn function(&mut self, clauses: &[hir::Clause], sugar: Sugar) -> ExprId {
        let origin = sugar.origin(self.unit);
        match clauses {
            [clause, ..] if clause.params.is_empty() => self.rhs(clause.rhs, Exhausted::Fail),
            [clause] => {
                let parameters = self.parameters(&self.body[clause.params]);
                let is_matched = !parameters.patterns.is_empty();
                let exhausted = if is_matched { Exhausted::FallThrough } else { Exhausted::Fail };
                let body = self.rhs(clause.rhs, exhausted);
                self.abstraction(parameters, body, origin)
            }
            _ => {
                let arity = clauses.first().map_or(0, |clause| clause.params.len());
                self.function_of_clauses(arity, clauses, origin)
            }
        }
    }

    /// `\x y -> case x, y of clauses`
    pub(super) fn function_of_clauses(
        &mut self,
        arity: usize,
        clauses: &[hir::Clause],
        origin: Origin,
    ) -> ExprId {
        let sugar = Sugar(origin.span, Construct::Clauses);
        let parameters: Vec<_> = (0..arity).map(|_| self.fresh("argument", sugar)).collect();
        let scrutinees = parameters.iter().map(|&parameter| self.var(parameter, sugar)).collect();
        let clauses = self.clauses(clauses);
        let body = self.matching(scrutinees, clauses, Exhausted::Fail, sugar);
        self.add(Expr::Lambda(parameters, body), origin)
    }

    pub(super) fn clauses(&mut self, clauses: &[hir::Clause]) -> Vec<Clause> {
        let clause = |clause: &hir::Clause| {
            let body = self.rhs(clause.rhs, Exhausted::FallThrough);
            self.clause(&self.body[clause.params], body)
        };
        clauses.iter().map(clause).collect()
    }

    pub(super) fn lambda(
        &mut self,
        patterns: &[hir::PatId],
        body: hir::ExprId,
        origin: Origin,
    ) -> ExprId {
        let (parameters, body) = (self.parameters(patterns), self.expr(body));
        self.abstraction(parameters, body, origin)
    }

    pub(super) fn abstraction(
        &mut self,
        Parameters { variables, scrutinees, patterns }: Parameters,
        mut body: ExprId,
        origin: Origin,
    ) -> ExprId {
        if !patterns.is_empty() {
            let (clause, sugar) =
                (self.clause(&patterns, body), Sugar(origin.span, Construct::Clauses));
            body = self.matching(scrutinees, vec![clause], Exhausted::Fail, sugar);
        }
        self.add(Expr::Lambda(variables, body), origin)
    }

    pub(super) fn parameters(&mut self, patterns: &[hir::PatId]) -> Parameters {
        let mut parameters = Parameters::default();
        for &pattern in patterns {
            // An annotation may rely on what an earlier pattern binds or reveals.
            let variable = self.plain_parameter(pattern, parameters.patterns.is_empty());
            let variable = variable.unwrap_or_else(|| {
                let sugar = Sugar(self.body.span(pattern), Construct::Clauses);
                let variable = self.fresh("argument", sugar);
                parameters.scrutinees.push(self.var(variable, sugar));
                parameters.patterns.push(pattern);
                variable
            });
            parameters.variables.push(variable);
        }
        parameters
    }

    /// The variable for `x`, `_` or, if `annotated`, `x :: t`.
    fn plain_parameter(&mut self, id: hir::PatId, annotated: bool) -> Option<VariableId> {
        let id = self.without_parens(id);
        match self.body[id] {
            _ if self.is_strict => None,
            hir::Pat::Var(local) => Some(self.variable(local)),
            hir::Pat::Wildcard => {
                Some(self.fresh("_", Sugar(self.body.span(id), Construct::Written)))
            }
            hir::Pat::Annotated { pat, .. } if annotated => {
                let variable = self.plain_parameter(pat, false)?;
                self.unit[variable].annotation = self.annotation(id);
                Some(variable)
            }
            _ => None,
        }
    }

    /// A right-hand side, which is `exhausted` if all its guards fail.
    pub(super) fn rhs(&mut self, rhs: hir::Rhs, exhausted: Exhausted) -> ExprId {
        let branches = &self.body[rhs.branches];
        let span =
            self.branch_span(&branches[0]).to(self.body.span(branches[branches.len() - 1].expr));
        let body = match branches {
            [only] if only.guards.is_empty() || exhausted == Exhausted::FallThrough => {
                self.guarded(only)
            }
            _ => self.branches(branches, exhausted, Sugar(span, Construct::Guard)),
        };
        self.local_bindings(rhs.groups, body, exhausted, Sugar(span, Construct::Written))
    }

    /// Tries guarded bodies in turn.
    pub(super) fn branches(
        &mut self,
        branches: &[hir::Branch],
        exhausted: Exhausted,
        source: impl Source,
    ) -> ExprId {
        let clauses = branches.iter().map(|it| Clause::new(Vec::new(), self.guarded(it))).collect();
        self.matching(Vec::new(), clauses, exhausted, source)
    }

    fn branch_span(&self, branch: &hir::Branch) -> tylab_diagnostics::Span {
        let first = self.body[branch.guards].first().and_then(|guard| self.statement_span(guard));
        first.unwrap_or(self.body.span(branch.expr))
    }

    /// `| p <- a, b = c` is `case a of p -> case b of True -> c`, and each match falls through.
    fn guarded(&mut self, branch: &hir::Branch) -> ExprId {
        let mut rest = self.expr(branch.expr);
        for guard in self.body[branch.guards].iter().rev() {
            let span = self.statement_span(guard).unwrap_or(self.body.span(branch.expr));
            let sugar = Sugar(span, Construct::Guard);
            rest = match *guard {
                hir::Stmt::Expr(condition) => {
                    let condition = self.expr(condition);
                    let truth = self.add(Pattern::Con(known::TRUE, Vec::new()), sugar);
                    self.unpack((condition, truth), rest, Exhausted::FallThrough, sugar)
                }
                hir::Stmt::Bind { pat, expr } => {
                    let value = self.expr(expr);
                    self.bind((value, pat), rest, Exhausted::FallThrough, sugar)
                }
                hir::Stmt::Let(groups) => {
                    self.local_bindings(groups, rest, Exhausted::FallThrough, sugar)
                }
            };
        }
        rest
    }
}

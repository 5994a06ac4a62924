//! The type rules for `do` blocks, list comprehensions and guards (section 6.7).
//!
//! The thesis nests each statement in the one before. Here they are siblings, so that a long block
//! stays flat; only a `let` puts the rest in a node of its own.

use tylab_hir::{Branch, ExprId, List, Stmt};
use tylab_solver::Sink;
use tylab_types::{Kind, Ty, known};

use super::Rules;
use crate::Reason;

impl<S: Sink<Reason>> Rules<'_, '_, S> {
    /// E-Do, M-Expr and M-Gen: `τᵢ ≡ μ βᵢ ◁` and `Prove(Monad μ)`; without classes `μ` is `IO`.
    pub(super) fn do_block(&mut self, e: ExprId, stmts: List<Stmt>, last: ExprId) -> Ty {
        let stmts = &self.body[stmts];
        let (kind, level) = (Kind::of_arity(1), self.cx.table.level());
        let monad = match self.is_overloaded() {
            true => self.cx.table.fresh_at(level, kind),
            false => self.cx.table.con(known::IO, kind),
        };
        let is_monadic = stmts.iter().any(|stmt| !matches!(stmt, Stmt::Let(_)));
        if is_monadic {
            self.prove_if_overloaded(e, known::MONAD, monad, "this `do` block");
        }
        let binder = self.anchor;
        for &stmt in stmts {
            match stmt {
                Stmt::Let(groups) => self.local_groups(groups),
                Stmt::Expr(action) => drop(self.action(action, monad, Reason::Statement)),
                Stmt::Bind { pat, expr } => {
                    let result = self.action(expr, monad, Reason::Statement);
                    self.demand_pattern(pat, binder, result, Reason::Bound);
                    if self.can_fail(pat) {
                        let construct = "this pattern, which may not match,";
                        self.prove_if_overloaded(pat, known::MONAD_FAIL, monad, construct);
                    }
                }
            }
        }
        if !is_monadic {
            return self.expr(last);
        }
        let result = self.action(last, monad, Reason::Statement);
        let action = self.cx.table.app(monad, result);
        self.conclude(e, action, Reason::Form)
    }

    /// `τ ≡ μ β ◁`, and gives `β`.
    fn action(&mut self, e: ExprId, monad: Ty, reason: Reason) -> Ty {
        let result = self.fresh();
        let action = self.cx.table.app(monad, result);
        self.demand(e, action, reason);
        result
    }

    /// E-Compr and the rules for qualifiers: `β ≡ [τ] ▷`
    pub(super) fn comprehension(
        &mut self,
        e: ExprId,
        element: ExprId,
        qualifiers: List<Stmt>,
    ) -> Ty {
        let binder = self.anchor;
        for &qualifier in &self.body[qualifiers] {
            match qualifier {
                Stmt::Let(groups) => self.local_groups(groups),
                Stmt::Expr(guard) => self.test(guard, Reason::Guard),
                Stmt::Bind { pat, expr } => {
                    let drawn = self.action(expr, Ty::LIST, Reason::Generator);
                    self.demand_pattern(pat, binder, drawn, Reason::Bound);
                }
            }
        }
        let element = self.expr(element);
        self.conclude_list(e, element)
    }

    /// Rhs-Guarded and GExpr: each guard `≡ Bool ◁`, and each expression `≡ β ◁`.
    pub(super) fn branches(
        &mut self,
        branches: List<Branch>,
        result: &mut Option<Ty>,
        reason: Reason,
    ) {
        for branch in &self.body[branches] {
            self.node(|rules| {
                rules.guards(branch.guards);
                rules.join(branch.expr, result, reason);
            });
        }
    }

    fn guards(&mut self, guards: List<Stmt>) {
        let binder = self.anchor;
        for &guard in &self.body[guards] {
            match guard {
                Stmt::Let(groups) => self.local_groups(groups),
                Stmt::Expr(condition) => self.test(condition, Reason::Guard),
                Stmt::Bind { pat, expr } => {
                    let matched = self.expr(expr);
                    self.demand_pattern(pat, binder, matched, Reason::Bound);
                }
            }
        }
    }
}

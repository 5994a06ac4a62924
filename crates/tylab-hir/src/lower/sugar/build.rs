//! Makes the nodes that nobody wrote. Each gets the span of the text that it stands for.

use std::ops::Range;

use la_arena::Idx;
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol, known};

use super::Lowerer;
use crate::*;

impl Lowerer<'_> {
    /// `function arguments`
    pub(super) fn call(&mut self, function: ExprId, arguments: &[ExprId], span: Span) -> ExprId {
        let call = self.application(function, arguments);
        self.body.add(call, span)
    }

    pub(super) fn application(&mut self, function: ExprId, arguments: &[ExprId]) -> Expr {
        Expr::Apply { function, arguments: self.body.list(arguments) }
    }

    /// `\params -> body`
    pub(super) fn lambda_of(&mut self, params: &[PatId], body: ExprId, span: Span) -> ExprId {
        let params = self.body.list(params);
        self.body.add(Expr::Lambda { params, body }, span)
    }

    /// `pattern -> result`
    pub(super) fn plain_alternative(
        &mut self,
        pattern: PatId,
        result: ExprId,
        span: Span,
    ) -> Clause {
        let branches = self.body.list(&[Branch { guards: List::EMPTY, expr: result }]);
        Clause {
            params: self.body.list(&[pattern]),
            rhs: Rhs { groups: List::EMPTY, branches },
            span,
        }
    }

    /// A new variable, and the pattern that binds it.
    pub(super) fn fresh(&mut self, span: Span) -> (LocalId, PatId) {
        let local = self.new_local(Symbol::new("x"), span);
        (local, self.body.add(Pat::Var(local), span))
    }

    /// `()`, `x` or `(x, y, …)`
    pub(super) fn tuple_of(&mut self, locals: &[LocalId], span: Span) -> ExprId {
        let tuple = match *locals {
            [] => Expr::Con(known::UNIT),
            [only] => Expr::Local(only),
            _ => Expr::Tuple(self.each(locals, |this, &it| this.body.add(Expr::Local(it), span))),
        };
        self.body.add(tuple, span)
    }

    /// The pattern for [`tuple_of`](Self::tuple_of), with `_` where there is no variable.
    pub(super) fn tuple_pat(&mut self, locals: &[Option<LocalId>], span: Span) -> PatId {
        let part = |local: Option<LocalId>| local.map_or(Pat::Wildcard, Pat::Var);
        let tuple = match *locals {
            [] => self.plain_con_pat(known::UNIT, &[], span),
            [only] => part(only),
            _ => Pat::Tuple(self.each(locals, |this, &it| this.body.add(part(it), span))),
        };
        self.body.add(tuple, span)
    }

    pub(super) fn plain_con_pat(&mut self, constructor: Name, fields: &[PatId], span: Span) -> Pat {
        Pat::Con { constructor, span, arguments: self.body.list(fields), infix: false }
    }

    /// `expr :: T` or `expr :: T A`
    pub(super) fn at_type(&mut self, expr: Expr, ty: (Name, Option<Name>), span: Span) -> ExprId {
        let mut whole = self.body.add(Type::Con(ty.0), span);
        if let Some(argument) = ty.1 {
            let argument = self.body.add(Type::Con(argument), span);
            let arguments = self.body.list(&[argument]);
            whole = self.body.add(Type::Apply { head: whole, arguments }, span);
        }
        let signature = self.body.add(Signature { implicit: List::EMPTY, ty: whole }, span);
        let expr = self.body.add(expr, span);
        self.body.add(Expr::Annotated { expr, signature }, span)
    }

    /// The index that the next expression will get. Those of one statement lie side by side.
    pub(super) fn next_expr(&self) -> usize {
        self.body.all::<Expr>().len()
    }

    /// The uses of local variables among the expressions with these indices.
    pub(super) fn uses_in(&self, exprs: Range<usize>) -> impl Iterator<Item = (ExprId, LocalId)> {
        exprs.map(|at| Idx::from_raw((at as u32).into())).filter_map(|id: ExprId| {
            match self.body[id] {
                Expr::Local(local) => Some((id, local)),
                _ => None,
            }
        })
    }
}

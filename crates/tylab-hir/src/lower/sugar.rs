//! Expressions of extensions that the forms of Haskell 2010 can stand for.

use tylab_diagnostics::Diagnostic;

use super::{Buffer, Lowerer};
use crate::report::count;
use crate::tree::{Required, Syntax, next_before_last};
use crate::*;

impl Lowerer<'_> {
    pub(super) fn lambda_cases(&mut self, node: Syntax<'_>) -> Expr {
        let clauses: Buffer<Clause> = node.children().map(|it| self.cases_clause(it)).collect();
        let first = clauses[0];
        let Some(odd) = clauses.iter().find(|it| it.params.len() != first.params.len()) else {
            return Expr::LambdaCase(self.body.list(&clauses));
        };
        let message = "the alternatives of this `\\cases` have different numbers of patterns";
        let has = |it: &Clause| format!("this one has {}", count(it.params.len(), "pattern"));
        let error = Diagnostic::error(codes::CLAUSE_ARITY, odd.span, message);
        self.report.push(error.label(odd.span, has(odd)).label(first.span, has(&first)));
        Expr::Error
    }

    fn cases_clause(&mut self, node: Syntax<'_>) -> Clause {
        let mut children = node.children();
        self.scoped(|this| {
            let params = this.params(std::iter::from_fn(|| next_before_last(&mut children)));
            Clause { params, rhs: this.rhs(children.required()), span: node.span() }
        })
    }
}

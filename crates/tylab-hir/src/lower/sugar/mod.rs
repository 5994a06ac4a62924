//! The extensions that are only sugar. Each is written out in the forms of Haskell 2010, so no later
//! stage needs a rule for it.

mod build;
mod comprehensions;
mod literals;
mod monadic;
mod recursive;
mod standard;
mod unboxed;

use tylab_diagnostics::Diagnostic;
use tylab_syntax::Extension;
use tylab_syntax::Extensions;

use super::{Buffer, Lowerer};
use crate::report::count;
use crate::tree::{K, Required, Syntax, first, next_before_last};
use crate::*;

/// Whether one of `extensions` gives a form of Haskell 2010 a new meaning.
pub(super) fn changes_meanings(extensions: Extensions) -> bool {
    use Extension::*;
    [
        ApplicativeDo,
        MonadComprehensions,
        NumDecimals,
        OverloadedLists,
        RebindableSyntax,
        RecursiveDo,
    ]
    .into_iter()
    .any(|extension| extensions.has(extension))
}

impl Lowerer<'_> {
    /// An expression that only an extension has.
    pub(super) fn extended_expr(&mut self, node: Syntax<'_>) -> Option<Expr> {
        Some(match node.kind() {
            K::LambdaCases => self.lambda_cases(node),
            K::Mdo => self.recursive_do(node),
            K::Negation => self.tight_negation(node),
            K::ParallelComprehension => self.parallel_comprehension(node),
            K::UnboxedLiteral => self.unboxed_literal(node, false),
            K::UnboxedSum | K::UnboxedTuple | K::UnboxedTupleCon => self.unboxed_expr(node),
            _ => return None,
        })
    }

    /// A pattern that only an extension has.
    pub(super) fn extended_pat(&mut self, node: Syntax<'_>) -> Option<Pat> {
        Some(match node.kind() {
            K::NPlusKPat => self.successor_pat(node),
            K::UnboxedLiteral => self.unboxed_literal_pat(node, false),
            K::UnboxedSumPat | K::UnboxedTuplePat => self.unboxed_pat(node),
            _ => return None,
        })
    }

    /// An expression of Haskell 2010, if an extension changes its meaning.
    pub(super) fn changed_expr(&mut self, node: Syntax<'_>) -> Option<Expr> {
        let span = node.span();
        Some(match node.kind() {
            K::Integer | K::Float | K::String => self.changed_literal(node, false),
            K::List | K::EnumFrom | K::EnumFromTo | K::EnumFromThen | K::EnumFromThenTo
                if self.has(Extension::OverloadedLists) =>
            {
                self.overloaded_list(node)
            }
            K::If if self.has(Extension::RebindableSyntax) => {
                let function = self.rebound("ifThenElse", span);
                Expr::Apply { function, arguments: self.each(node.children(), Self::expr) }
            }
            K::Do if node.child(K::RecStatement).is_some() => self.recursive_do(node),
            K::Do => self.changed_do(node),
            K::Comprehension if self.has(Extension::MonadComprehensions) => {
                self.monad_comprehension(node)
            }
            _ => return None,
        })
    }

    /// A pattern of Haskell 2010, if an extension changes its meaning.
    pub(super) fn changed_pat(&mut self, node: Syntax<'_>) -> Option<Pat> {
        match node.kind() {
            K::Integer | K::Float | K::String => Some(self.changed_literal_pat(node, false)),
            K::NegativePat if first(node).kind() != K::UnboxedLiteral => {
                Some(self.changed_literal_pat(first(node), true))
            }
            K::ListPat if self.has(Extension::OverloadedLists) => {
                Some(self.overloaded_list_pat(node))
            }
            _ => None,
        }
    }

    fn lambda_cases(&mut self, node: Syntax<'_>) -> Expr {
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

//! Chains of operators in expressions, patterns and types, and sections.

use tylab_diagnostics::{Diagnostic, Fix, Span};

use super::Lowerer;
use crate::fixity::{Chain, Operator, resolve};
use crate::names::Entry;
use crate::tree::{K, Syntax, pair};
use crate::*;

struct Exprs<'l, 's>(&'l mut Lowerer<'s>);
struct Pats<'l, 's>(&'l mut Lowerer<'s>);
struct Types<'l, 's>(&'l mut Lowerer<'s>);

impl<'a> Chain<'a> for Exprs<'_, '_> {
    type Term = ExprId;
    type Resolved = ExprId;

    fn operand(&mut self, node: Syntax<'a>) -> ExprId {
        self.0.expr(node)
    }

    fn operator(&mut self, node: Syntax<'a>) -> (ExprId, Option<Fixity>) {
        let (expr, operator) = self.0.operator(node);
        (expr, operator.fixity)
    }

    fn apply(&mut self, operator: ExprId, [left, right]: [ExprId; 2], span: Span) -> ExprId {
        self.0.body.add(Expr::Infix { left, operator, right }, span)
    }

    fn negate(&mut self, operand: ExprId, span: Span) -> ExprId {
        let negation = self.0.negation(operand, span);
        self.0.body.add(negation, span)
    }

    fn clash(&mut self, left: Operator<'a>, right: Operator<'a>) {
        self.0.report.push(mixed_operators(left, right));
    }
}

impl<'a, 's> Chain<'a> for Pats<'_, 's> {
    type Term = PatId;
    type Resolved = (Option<&'s Entry>, Span);

    fn operand(&mut self, node: Syntax<'a>) -> PatId {
        self.0.pat(node)
    }

    fn operator(&mut self, node: Syntax<'a>) -> (Self::Resolved, Option<Fixity>) {
        let entry = self.0.global(Namespace::Value, node);
        ((entry, node.name_span()), entry.map(|entry| entry.fixity))
    }

    fn apply(&mut self, (entry, name): Self::Resolved, operands: [PatId; 2], span: Span) -> PatId {
        let arguments = self.0.body.list(&operands);
        let pat = self.0.constructor_pat(entry, name, arguments, true, span);
        self.0.body.add(pat, span)
    }

    fn clash(&mut self, left: Operator<'a>, right: Operator<'a>) {
        self.0.report.push(mixed_operators(left, right));
    }
}

impl<'a> Chain<'a> for Types<'_, '_> {
    type Term = TypeId;
    type Resolved = TypeId;

    fn operand(&mut self, node: Syntax<'a>) -> TypeId {
        self.0.ty(node)
    }

    fn operator(&mut self, node: Syntax<'a>) -> (TypeId, Option<Fixity>) {
        let head = self.0.ty(node);
        let fixity = match self.0.body[head] {
            Type::Con(name) => self.0.type_fixity(name),
            Type::Var(_) => Some(Fixity::DEFAULT),
            _ => None,
        };
        (head, fixity)
    }

    fn apply(&mut self, head: TypeId, operands: [TypeId; 2], span: Span) -> TypeId {
        let arguments = self.0.body.list(&operands);
        self.0.body.add(Type::Apply { head, arguments }, span)
    }

    fn clash(&mut self, left: Operator<'a>, right: Operator<'a>) {
        self.0.report.push(mixed_operators(left, right));
    }
}

impl Lowerer<'_> {
    /// Any expression, with its outermost operator if it is a chain.
    #[inline(never)]
    pub(super) fn expr_chain<'a>(&mut self, node: Syntax<'a>) -> (ExprId, Option<Operator<'a>>) {
        match node.kind() {
            K::Infix => resolve(&mut Exprs(self), node.children()),
            _ => (self.expr(node), None),
        }
    }

    /// Any pattern, with its outermost operator if it is a chain.
    #[inline(never)]
    pub(super) fn pat_chain<'a>(&mut self, node: Syntax<'a>) -> (PatId, Option<Operator<'a>>) {
        match node.kind() {
            K::InfixPat => resolve(&mut Pats(self), node.children()),
            _ => (self.pat(node), None),
        }
    }

    pub(super) fn type_chain(&mut self, node: Syntax<'_>) -> TypeId {
        resolve(&mut Types(self), node.children()).0
    }

    fn operator<'a>(&mut self, node: Syntax<'a>) -> (ExprId, Operator<'a>) {
        let (expr, fixity) = self.name(node, node.name_span());
        (expr, Operator { node, fixity })
    }

    pub(super) fn left_section(&mut self, node: Syntax<'_>) -> Expr {
        let (chain, operator) = pair(node);
        let (operand, inner) = self.expr_chain(chain);
        let (operator, outer) = self.operator(operator);
        self.check_operand(outer, inner, chain, Associativity::Left);
        // `(a !)` is then `(!) a`, so the operator need not take a second operand.
        if self.scope.extensions.asks_for(tylab_syntax::Extension::PostfixOperators) {
            return Expr::Apply { function: operator, arguments: self.body.list(&[operand]) };
        }
        Expr::LeftSection { operand, operator }
    }

    pub(super) fn right_section(&mut self, node: Syntax<'_>) -> Expr {
        let (operator, chain) = pair(node);
        let (operator, outer) = self.operator(operator);
        let (operand, inner) = self.expr_chain(chain);
        self.check_operand(outer, inner, chain, Associativity::Right);
        Expr::RightSection { operator, operand }
    }

    /// Checks that `operand`, whose outermost operator is `inner`, holds together on its `side` of
    /// the operator of a section or an infix definition.
    pub(super) fn check_operand(
        &mut self,
        outer: Operator<'_>,
        inner: Option<Operator<'_>>,
        operand: Syntax<'_>,
        side: Associativity,
    ) {
        let Some(inner) = inner.filter(|it| it.fixity.is_some() && outer.fixity.is_some()) else {
            return;
        };
        let grouping = match side {
            Associativity::Left => inner.grouping(outer),
            _ => outer.grouping(inner),
        };
        if grouping != side {
            let message = format!(
                "this operand needs parentheses, because {} does not bind more tightly than {}",
                describe(inner),
                describe(outer)
            );
            let fix =
                Fix::replace("add parentheses", operand.span(), format!("({})", operand.text()));
            self.report
                .push(Diagnostic::error(codes::BAD_SECTION, operand.span(), message).fix(fix));
        }
    }
}

fn describe(operator: Operator<'_>) -> String {
    let fixity = operator.fixity.unwrap_or(Fixity::DEFAULT);
    match operator.node.kind() {
        K::Minus => format!("prefix `-` ({fixity})"),
        _ => format!("`{}` ({fixity})", operator.node.name().ident),
    }
}

fn mixed_operators(left: Operator<'_>, right: Operator<'_>) -> Diagnostic {
    let message =
        format!("{} and {} cannot be mixed without parentheses", describe(left), describe(right));
    let error = Diagnostic::error(codes::MIXED_OPERATORS, right.node.span(), message)
        .label(left.node.span(), "the other operator");
    match right.node.kind() {
        K::Minus => error.note("put the negated operand in parentheses, as in `x * (-1)`"),
        _ => error,
    }
}

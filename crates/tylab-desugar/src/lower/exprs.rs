//! Expressions.

use num_bigint::BigInt;
use tylab_hir as hir;
use tylab_infer::TypeArgument;
use tylab_kernel::{Construct, Exhausted, Expr, ExprId, Literal, Origin};
use tylab_types::known;
use tylab_types::limits::recurse;

use super::Lowering;
use super::sections::Side;

impl Lowering<'_> {
    pub(super) fn expr(&mut self, id: hir::ExprId) -> ExprId {
        let id = self.body.without_parens(id);
        recurse(|| match self.direct(id) {
            Some(expr) => self.add(expr, self.own(id, Construct::Written)),
            None => self.sugared(id),
        })
    }

    fn exprs(&mut self, list: hir::List<hir::ExprId>) -> Vec<ExprId> {
        self.body[list].iter().map(|&id| self.expr(id)).collect()
    }

    /// The forms that the kernel has too.
    fn direct(&mut self, id: hir::ExprId) -> Option<Expr> {
        Some(match self.body[id] {
            hir::Expr::Error => Expr::Bottom("this expression has an error".into()),
            hir::Expr::Local(local) => Expr::Var(self.variable(local)),
            hir::Expr::Global(name) => Expr::Global(name),
            hir::Expr::Con(name) => Expr::Con(name),
            hir::Expr::Literal(literal) => Expr::Literal(self.literal(literal, false)),
            // With subtypes `-3` is a literal, whose least type is that of the integers.
            hir::Expr::Negate(operand)
                if let hir::Expr::Literal(literal @ hir::Literal::Integer(digits)) =
                    self.body[operand]
                    && self.module.dialect == super::Dialect::Subtyping
                    && &self.body[digits] != "0" =>
            {
                Expr::Literal(self.literal(literal, true))
            }
            hir::Expr::Apply { function, arguments } => {
                Expr::Apply(self.expr(function), self.exprs(arguments))
            }
            hir::Expr::TypeApply { function, arguments } => {
                Expr::TypeApply(self.expr(function), self.type_arguments(&self.body[arguments]))
            }
            hir::Expr::List(elements) => Expr::List(self.exprs(elements)),
            hir::Expr::If { condition, then, otherwise } => {
                Expr::If(self.expr(condition), self.expr(then), self.expr(otherwise))
            }
            hir::Expr::Annotated { expr, .. } => {
                let annotation = self.annotation(id)?;
                Expr::Annotated(self.expr(expr), annotation)
            }
            _ => return None,
        })
    }

    fn sugared(&mut self, id: hir::ExprId) -> ExprId {
        let body = self.body;
        let own = |construct| Origin::new(body.id(id), body.span(id), construct);
        match body[id] {
            hir::Expr::Infix { left, operator, right } => {
                let (left, operator) = (self.expr(left), self.expr(operator));
                let application = Expr::Apply(operator, vec![left, self.expr(right)]);
                self.add(application, own(Construct::Operator))
            }
            hir::Expr::Negate(operand) => {
                let operand = self.expr(operand);
                self.call(known::NEGATE, vec![operand], own(Construct::Negation))
            }
            hir::Expr::LeftSection { operand, operator } => {
                self.section(operator, operand, Side::Left, own(Construct::Section))
            }
            hir::Expr::RightSection { operator, operand } => {
                self.section(operator, operand, Side::Right, own(Construct::Section))
            }
            hir::Expr::Tuple(components) => {
                let (tuple, components) = (known::tuple(components.len()), self.exprs(components));
                self.apply(Expr::Con(tuple), components, own(Construct::Tuple))
            }
            hir::Expr::TupleSection(slots) => {
                self.tuple_section(&body[slots], own(Construct::Tuple))
            }
            hir::Expr::Enumeration { from, then, to } => {
                let function = match (then, to) {
                    (None, None) => known::ENUM_FROM,
                    (Some(_), None) => known::ENUM_FROM_THEN,
                    (None, Some(_)) => known::ENUM_FROM_TO,
                    (Some(_), Some(_)) => known::ENUM_FROM_THEN_TO,
                };
                let limits = [Some(from), then, to].into_iter().flatten();
                let limits = limits.map(|limit| self.expr(limit)).collect();
                self.call(function, limits, own(Construct::Enumeration))
            }
            hir::Expr::Comprehension { element, qualifiers } => {
                self.comprehension(element, &body[qualifiers], own(Construct::Comprehension))
            }
            hir::Expr::Do { stmts, last } => self.block(&body[stmts], last, own(Construct::Do)),
            hir::Expr::Lambda { params, body: result } => {
                self.lambda(&body[params], result, own(Construct::Written))
            }
            hir::Expr::LambdaCase(alternatives) => {
                let arity = body[alternatives].first().map_or(1, |clause| clause.params.len());
                self.function_of_clauses(arity, &body[alternatives], own(Construct::Written))
            }
            hir::Expr::Let { groups, body: scope } => {
                let scope = self.expr(scope);
                self.local_bindings(groups, scope, Exhausted::Fail, own(Construct::Written))
            }
            hir::Expr::MultiIf(branches) => {
                self.branches(&body[branches], Exhausted::Fail, own(Construct::Guard))
            }
            hir::Expr::Case { scrutinee, alternatives } => {
                let (scrutinee, clauses) =
                    (self.expr(scrutinee), self.clauses(&body[alternatives]));
                self.matching(vec![scrutinee], clauses, Exhausted::Fail, own(Construct::Written))
            }
            hir::Expr::Record { constructor, arity, fields } => {
                self.record(constructor, arity as usize, &body[fields], own(Construct::Record))
            }
            hir::Expr::Update { record, fields, cases } => {
                self.update(record, &body[fields], &body[cases], own(Construct::Record))
            }
            // An annotation with an error has been reported, and says nothing.
            hir::Expr::Annotated { expr, .. } | hir::Expr::Paren(expr) => self.expr(expr),
            _ => unreachable!("the other forms are direct"),
        }
    }

    pub(super) fn type_arguments(&self, written: &[hir::TypeArgument]) -> Vec<TypeArgument> {
        let argument = |it: &hir::TypeArgument| TypeArgument {
            after: it.after as usize,
            annotation: it.signature.and_then(|it| self.annotation(it)).map(|it| *it),
            span: it.span,
        };
        written.iter().map(argument).collect()
    }

    pub(super) fn literal(&self, literal: hir::Literal, negated: bool) -> Literal {
        let number = |digits: &str| {
            let number = match digits.parse::<u64>() {
                Ok(small) => BigInt::from(small),
                Err(_) => digits.parse().unwrap_or_default(),
            };
            if negated { -number } else { number }
        };
        match literal {
            hir::Literal::Integer(digits) => Literal::Integer(number(&self.body[digits])),
            hir::Literal::Float(text) => {
                let float = tylab_syntax::literal::float(&self.body[text]);
                Literal::Fraction(number(&float.digits), float.exponent)
            }
            hir::Literal::Char(character) => Literal::Char(character),
            hir::Literal::String(text) => Literal::String(self.body[text].into()),
        }
    }
}

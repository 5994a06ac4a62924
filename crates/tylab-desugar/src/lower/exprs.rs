//! Expressions.

use num_bigint::BigInt;
use tylab_hir as hir;
use tylab_kernel::{
    Clause, Construct, Exhausted, Expr, ExprId, Literal, Origin, Pattern, VariableId,
};
use tylab_types::known;
use tylab_types::limits::recurse;

use super::{Lowering, Sugar};

/// The side of its operator that a section's operand is on.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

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
                    && self.module.sugar == super::Dialect::Subtyping.module()
                    && &self.body[digits] != "0" =>
            {
                Expr::Literal(self.literal(literal, true))
            }
            hir::Expr::Apply { function, arguments } => {
                Expr::Apply(self.expr(function), self.exprs(arguments))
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
                self.function_of_clauses(1, &body[alternatives], own(Construct::Written))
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

    /// `(+ e)` is `\x -> x + e`, with `e` computed once.
    fn section(
        &mut self,
        operator: hir::ExprId,
        operand: hir::ExprId,
        side: Side,
        origin: Origin,
    ) -> ExprId {
        self.function_sharing(origin, |this, shared| {
            let (operator, operand) = (this.expr(operator), this.share(operand, shared));
            let missing = this.fresh("x", origin.into());
            let mut operands = vec![operand, this.var(missing, origin.into())];
            if let Side::Right = side {
                operands.reverse();
            }
            (vec![missing], this.add(Expr::Apply(operator, operands), Sugar::from(origin)))
        })
    }

    /// `(e,)` is `\x -> (e, x)`, with `e` computed once.
    fn tuple_section(&mut self, slots: &[Option<hir::ExprId>], origin: Origin) -> ExprId {
        self.function_sharing(origin, |this, shared| {
            let mut parameters = Vec::new();
            let component = |slot: &Option<_>| match *slot {
                Some(component) => this.share(component, shared),
                None => {
                    let missing = this.fresh("x", origin.into());
                    parameters.push(missing);
                    this.var(missing, origin.into())
                }
            };
            let components = slots.iter().map(component).collect();
            let tuple = Expr::Con(known::tuple(slots.len()));
            (parameters, this.apply(tuple, components, Sugar::from(origin)))
        })
    }

    /// A lambda, under a match that names what it [shares](Self::share). A `let` would generalise.
    fn function_sharing(
        &mut self,
        origin: Origin,
        function: impl FnOnce(&mut Self, &mut Shared) -> (Vec<VariableId>, ExprId),
    ) -> ExprId {
        let mut shared = Shared::new();
        let (parameters, body) = function(self, &mut shared);
        if shared.is_empty() {
            return self.add(Expr::Lambda(parameters, body), origin);
        }
        let lambda = self.add(Expr::Lambda(parameters, body), Sugar::from(origin));
        let name =
            |(variable, value)| (self.add(Pattern::Var(variable), Sugar::from(origin)), value);
        let (patterns, values) = shared.into_iter().map(name).unzip();
        self.matching(values, vec![Clause::new(patterns, lambda)], Exhausted::Fail, origin)
    }

    /// An expression that may stand under a lambda: this one if it takes no work, or else a name.
    fn share(&mut self, id: hir::ExprId, shared: &mut Shared) -> ExprId {
        use hir::Expr::{Con, Global, Lambda, Literal, Local};
        let value = self.expr(id);
        if let Local(_) | Global(_) | Con(_) | Literal(_) | Lambda { .. } =
            self.body[self.body.without_parens(id)]
        {
            return value;
        }
        let sugar = Sugar(self.body.span(id), Construct::Operand);
        let variable = self.fresh("operand", sugar);
        shared.push((variable, value));
        self.var(variable, sugar)
    }

    /// `C { g = b }` is `C ⊥ b`.
    fn record(
        &mut self,
        constructor: hir::ExprId,
        arity: usize,
        fields: &[hir::FieldExpr],
        origin: Origin,
    ) -> ExprId {
        let labels = match self.body[constructor] {
            hir::Expr::Con(name) => self.module.env.constructor(name).map(|it| &it.labels),
            _ => None,
        };
        let constructor = self.expr(constructor);
        let mut values = vec![None; arity];
        fields.iter().for_each(|field| values[field.position as usize] = Some(field.value));
        let argument = |(position, value): (usize, Option<_>)| match value {
            Some(value) => self.expr(value),
            None => {
                let message = match labels.and_then(|labels| labels.get(position)) {
                    Some(label) => format!("Missing field in record construction {label}"),
                    None => "Missing field in record construction".to_owned(),
                };
                self.add(Expr::Bottom(message.into()), Sugar::from(origin))
            }
        };
        let arguments: Vec<_> = values.into_iter().enumerate().map(argument).collect();
        match arguments.is_empty() {
            true => constructor,
            false => self.add(Expr::Apply(constructor, arguments), origin),
        }
    }

    /// `r { g = b }` is `case r of C x _ -> C x b`. With more constructors, `b` is matched too.
    fn update(
        &mut self,
        record: hir::ExprId,
        fields: &[hir::FieldExpr],
        cases: &[hir::UpdateCase],
        origin: Origin,
    ) -> ExprId {
        let (sugar, mut scrutinees) = (Sugar::from(origin), vec![self.expr(record)]);
        if cases.len() > 1 {
            scrutinees.extend(fields.iter().map(|field| self.expr(field.value)));
        }
        let clause = |case: &hir::UpdateCase| {
            let mut patterns = Vec::new();
            let mut updated = vec![None; case.arity as usize];
            for (field, &position) in fields.iter().zip(&self.body[case.positions]) {
                updated[position as usize] = Some(if cases.len() > 1 {
                    let sugar = Sugar(self.body.span(field.value), Construct::Operand);
                    let value = self.fresh("new", sugar);
                    patterns.push(self.add(Pattern::Var(value), sugar));
                    self.var(value, sugar)
                } else {
                    self.expr(field.value)
                });
            }
            let field = |value| match value {
                Some(value) => (self.wildcard(sugar), value),
                None => {
                    let kept = self.fresh("old", sugar);
                    (self.add(Pattern::Var(kept), sugar), self.var(kept, sugar))
                }
            };
            let (old, new) = updated.into_iter().map(field).unzip();
            patterns.insert(0, self.add(Pattern::Con(case.constructor, old), sugar));
            Clause::new(patterns, self.apply(Expr::Con(case.constructor), new, sugar))
        };
        let clauses = cases.iter().map(clause).collect();
        self.matching(scrutinees, clauses, Exhausted::Fail, origin)
    }
}

/// Values that are named outside a lambda.
type Shared = Vec<(VariableId, ExprId)>;

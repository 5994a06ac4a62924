//! The construction and the update of records.

use tylab_hir as hir;
use tylab_kernel::{Clause, Construct, Exhausted, Expr, ExprId, Origin, Pattern};

use super::{Lowering, Sugar};

impl Lowering<'_> {
    /// `C { g = b }` is `C ⊥ b`.
    pub(super) fn record(
        &mut self,
        constructor: hir::ExprId,
        arity: usize,
        fields: &[hir::FieldExpr],
        origin: Origin,
    ) -> ExprId {
        let labels = match self.body[constructor] {
            hir::Expr::Con(name) | hir::Expr::Global(name) => {
                self.module.env.constructor(name).map(|it| &it.labels)
            }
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
    pub(super) fn update(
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
